#!/usr/bin/env bash
# Plants each kind of fault in a copy of the source, and expects layers.sh to name it.
set -euo pipefail
check=$(dirname "$0")/layers.sh
source=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Takes a file, a line to add to it, what the check should say, and any object files.
expect() {
  rm -rf "$work/src"
  cp -R "$source" "$work/src"
  echo "$2" >>"$work/src/$1"
  local said
  if said=$("$check" "$work/src" "${@:4}") || [[ $said != *"$3"* ]]; then
    echo "with $2 in $1, expected \"$3\", but got: $said"
    exit 1
  fi
}

expect geometry/vec3.h '#include "smokering.h"' 'wrong way: geometry/vec3.h'
expect smoke/pool.c '#include "../sim/world.h"' 'wrong way: smoke/pool.c uses sim/world.h'
expect sim/air/wind.c '#include <world.h>' 'wrong way: sim/air/wind.c uses sim/world.h'
expect sim/field/arc_tree.c '#include "field.h"' 'sim/field/arc_tree'

# The world's step calls the emitters, so they must not call it.
mkdir -p "$work/objects/src/sim"
echo 'void sr_world_step(void *); void planted(void) { sr_world_step(0); }' |
  cc -x c -c - -o "$work/objects/src/sim/emitter.c.o"
expect sim/emitter.c '' 'sim/emitter' "${@:2}" "$work/objects/src/sim/emitter.c.o"
