#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs all tests. Arguments go to CTest.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/cmake/prepare.sh"
cd "$root"

(
  lock_build
  install_missing "${test_packages[@]}"
  cmake --preset tests
  cmake --build --preset tests
) </dev/null >&2
exec ctest --preset tests --parallel "$(nproc)" "$@"
