#!/usr/bin/env bash
# What a new user does, on a system with nothing installed. `./run systems` runs it in chroots.
set -euo pipefail

mkdir -p build
rm -f build/output
mkfifo build/output
PORT=0 ./run >build/output &
server=$!
trap 'kill "$server" 2>/dev/null' EXIT
address=
while [[ $address != http://* ]] && read -r address; do echo "$address"; done <build/output
[[ $address == http://* ]] || exit 1
node -e 'fetch(process.argv[1]).then((file) => file.arrayBuffer()).then(WebAssembly.compile)' \
  "${address}smokering.wasm"
kill "$server"
trap - EXIT

./run test
tests/systems/port.sh
# shellcheck source=/dev/null
echo "Passed on $(. /etc/os-release && echo "$PRETTY_NAME"), with Emscripten $(emcc -dumpversion)"
