#!/usr/bin/env bash
# Shared libraries build with the compiler given, and work once installed.
source "$(dirname "$0")/common.sh"
cmake -S "$source_dir" --preset release -B built -DCMAKE_BUILD_TYPE=None -DBUILD_SHARED_LIBS=ON \
  -DCMAKE_CXX_COMPILER="$compiler" -DHEADCOUNT_WERROR="${HEADCOUNT_WERROR:-OFF}"
cmake --build built
install_from built
rm -r built

command_solves_clinic prefix/bin/headcount
prints 0 'MILP objective' prefix/bin/headcount approximate examples/clinic.csv
build_example solve
prints 0 libheadcount_exact.so objdump -p solve/solve
solves_clinic solve/solve
