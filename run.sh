#!/usr/bin/env bash
# Installs what is missing, builds build/bin/headcount, and runs it with the arguments given.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/cmake/prepare.sh"

build() (
  lock_build && install_for command && cd "$root" || exit
  [[ -f build/build.ninja ]] || cmake --preset release >&2 || exit
  if [[ ! -x build/bin/headcount ]]; then
    say "building, which takes a few minutes the first time"
    cmake --build build --target headcount_cli >&2
  elif ! cmake --build build --target headcount_cli >build/run.log 2>&1; then
    cat build/run.log >&2
    exit 1
  fi
)

if ! build </dev/null; then
  say "the build failed"
  name_packages command
  exit 2
fi
exec "$root/build/bin/headcount" "$@"
