#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. With --all it also tests each
# way to install, and the Python package. Other arguments go to CTest.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/cmake/prepare.sh"
cd "$root"

need=test
export HEADCOUNT_TEST_ALL=OFF
for argument; do
  shift
  if [[ $argument == --all ]]; then
    need=all HEADCOUNT_TEST_ALL=ON
  else
    set -- "$@" "$argument"
  fi
done

if ! (lock_build && install_for $need && cmake --preset tests && cmake --build --preset tests) </dev/null >&2; then
  say "the build failed"
  name_packages $need
  exit 1
fi
rm -f build/python-skipped
status=0
ctest --preset tests --parallel "$cores" "$@" || status=$?
[[ ! -e build/python-skipped ]] || say "$(<build/python-skipped)"
exit $status
