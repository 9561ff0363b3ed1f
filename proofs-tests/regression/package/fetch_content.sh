#!/usr/bin/env bash
# As a subproject from a git URL, headcount builds only the solver and keeps its flags to itself.
# This is also the build with Clang, one file at a time, and under a parent's -ffast-math.
source "$(dirname "$0")/common.sh"

mkdir upstream parent
cp -r "$source_dir"/{CMakeLists.txt,cmake,lib,exact,cli,proofs-tests} upstream
git -C upstream init -q -b main
git -C upstream add .
git -C upstream -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false commit -qm copy

cp examples/solve/main.cpp parent
cat >parent/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.25)
project(parent LANGUAGES CXX)
enable_testing()
include(FetchContent)
FetchContent_Declare(headcount GIT_REPOSITORY file://$folder/upstream GIT_TAG main)
FetchContent_MakeAvailable(headcount)
add_executable(solve main.cpp)
target_link_libraries(solve PRIVATE headcount::headcount)
END
cmake -S parent -B built -G Ninja -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS=-ffast-math \
  -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
cmake --build built
solves_clinic built/solve

own_command=$(grep '"command".*parent/main.cpp' built/compile_commands.json)
[[ $own_command == *-ffast-math* ]] || fail "the parent lost its flags: $own_command"
! grep -E -- ' -(W|O|fno-|ffp-|DNDEBUG|DHWY)' <<<"$own_command" || fail "the parent gained flags"
grep '"command".*double_recursion.cpp' built/compile_commands.json |
  grep -q -- '-ffast-math.*-fno-fast-math' || fail "the solver is built with -ffast-math"
grep -qx 'CMAKE_BUILD_TYPE:STRING=' built/CMakeCache.txt || fail "the parent's build type was set"
prints 0 'Total Tests: 0' ctest --test-dir built --show-only
! grep -iE '^(HEADCOUNT_CBC|Catch2|rapidcheck|CLI11)' built/CMakeCache.txt ||
  fail "it looked for more than the solver needs"
cmake --install built --prefix "$folder/prefix"
[[ ! -e prefix ]] || fail "it added install rules"
