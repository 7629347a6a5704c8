#!/usr/bin/env bash
# Builds through Emscripten's own SDL2 port, as an emsdk does, and tests what SDL bears on.
# The port is given the source that apt fetches, so nothing else is downloaded.
# Any arguments are for Playwright, and pick other tests.
set -euo pipefail

[[ -d build/sdl ]] || SMOKERING_SDL=source ./run build
port=$PWD/build/port
if [[ ! -d $port ]]; then
  rm -rf "$port.partial"
  mkdir "$port.partial"
  cp -r build/sdl "$port.partial/sdl"
  # Emscripten's copying of a port fails on symbolic links, and Debian's cache is read-only.
  find "$port.partial/sdl" -type l -delete
  cp -rL "$(em-config CACHE)" "$port.partial/cache"
  mv "$port.partial" "$port"
fi
export EM_CACHE=$port/cache EM_FROZEN_CACHE='' EMCC_LOCAL_PORTS=sdl2=$port/sdl
unset SMOKERING_SDL

./run build | tee build/port.log
grep -q "^SDL2: Emscripten's port" build/port.log
(($#)) || set -- /page.spec /visit.spec /input.spec /faults.spec
./run browser "$@"
