#!/usr/bin/env bash
# Runs a command on a copy of this checkout, in a chroot of a Debian release. Needs root.
#   chroot.sh FOLDER [--fresh] RELEASE COMMAND...
# The chroot is FOLDER/RELEASE. It is made if it is missing, and kept for the next command.
set -euo pipefail

fail() {
  printf 'chroot: %s\n' "$*" >&2
  exit 1
}

folder=$1 fresh=
shift
if [[ ${1:-} == --fresh ]]; then fresh=yes && shift; fi
# The name becomes part of a path that is deleted.
[[ $# -ge 2 && $1 =~ ^[a-z]+$ ]] || fail "name a Debian release, such as trixie or sid, and a command"
release=$1 root=$folder/$1
shift

# The chroot reaches the network as this machine does.
bootstrap() {
  local mirror
  # shellcheck disable=SC2016 # apt expands this
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [[ $mirror ]] || fail "apt knows no Debian mirror. On Debian, run: apt-get update"
  printf '\n== Making a chroot of %s in %s\n' "$release" "$root"
  rm -rf --one-file-system "$root"
  unshare --mount debootstrap --variant=minbase "$release" "$root" "$mirror" >"$root.log" ||
    fail "see $root.log"
  cp /etc/hosts "$root/etc/"
  {
    apt-config dump | sed -nE '/^Acquire::(https?::|Check-)/p'
    echo 'Acquire::https::CaInfo "/etc/host-certificates.crt";'
  } >"$root/etc/apt/apt.conf.d/host"
  # Packages must not start their services.
  printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
  printf '%s\n' force-unsafe-io path-exclude=/usr/share/{doc,man,locale}/\* \
    >"$root/etc/dpkg/dpkg.cfg.d/quick"
  mkdir "$root/smokering"
}

mkdir -p "$folder"
# In a shared place such as /var/tmp, another user could have laid the folder out first.
[[ -O $folder && ! -L $folder ]] || fail "$folder must be a folder that root owns"
exec {lock}>"$root.lock"
flock --nonblock "$lock" || fail "$root is in use"
if [[ $fresh || ! -d $root/smokering ]]; then bootstrap; fi

cp /etc/resolv.conf "$root/etc/"
cp /etc/ssl/certs/ca-certificates.crt "$root/etc/host-certificates.crt"
# By content and without times, so that Ninja rebuilds exactly what differs.
rsync --recursive --links --perms --checksum --delete \
  --exclude=/{.git,build,node_modules} ./ "$root/smokering/"

environment=(HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin
  NODE_EXTRA_CA_CERTS=/etc/host-certificates.crt)
for name in TERM {http,https,no}_proxy npm_config_registry SMOKERING_SDL; do
  [[ -z ${!name:-} ]] || environment+=("$name=${!name}")
done

# The mounts belong to a namespace of their own, and go when the command ends.
# shellcheck disable=SC2016 # the inner shell expands these
unshare --mount sh -ec 'mount -t proc proc "$0/proc"; mount --rbind /dev "$0/dev"; exec chroot "$0" "$@"' \
  "$root" env --ignore-environment --chdir=/smokering "${environment[@]}" "$@" {lock}>&-
