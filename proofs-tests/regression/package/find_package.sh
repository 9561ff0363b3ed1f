#!/usr/bin/env bash
# Each example builds as its own project against the installed package, and gives its answer.
source "$(dirname "$0")/common.sh"
install_from "$build_dir"
command_solves_clinic prefix/bin/headcount

for name in solve exact conjecture milp audit; do
  build_example $name
done
solves_clinic solve/solve
prints 0 'G(8) = 2300 and G(10) + K = 2300' exact/exact
prints 0 '{"required_staff"' conjecture/conjecture
prints 0 'MILP objective 12259.9' milp/milp
prints 1 'K = 50: passed' audit/audit
prints 1 'K = 5000: the cost is wrong and the policy is not optimal' audit/audit
prints 0 'K = 5000: passed' audit/audit 3

# headcount::headcount links every library.
sed -i.old 's/headcount::milp headcount::exact/headcount::headcount/' examples/milp/CMakeLists.txt
echo '#include <headcount/read.hpp>
auto* volatile reader = &headcount::read_instances;' >>examples/milp/main.cpp
build_example milp

# On a machine with the solver's dependencies alone, the solver works and the rest says what it lacks.
mkdir few
for package in mpfr gmp libhwy; do
  cp "$(pkg-config --variable=pcfiledir $package)/$package.pc" few
done
export PKG_CONFIG_LIBDIR=$folder/few PKG_CONFIG_PATH=
bare=(-DCMAKE_DISABLE_FIND_PACKAGE_{rapidcheck,Catch2}=ON -DHEADCOUNT_CSV_LIBRARY=OFF)
sed -i.old 's/headcount::exact/headcount::headcount/' examples/solve/CMakeLists.txt
build_example solve "${bare[@]}"
solves_clinic solve/solve
! grep -iE 'cbc|csv|rapidcheck' solve/build.ninja | grep LINK_LIBRARIES || fail "the solver links too much"
prints 1 'milp needs CBC' configure_example milp "${bare[@]}"
prints 1 'generators needs RapidCheck' configure_example conjecture "${bare[@]}"
