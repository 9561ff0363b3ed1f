#!/usr/bin/env bash
# run.sh and test.sh need only the tools of POSIX, take turns, and name the packages without apt.
# They run here on a copy, in which cmake and ctest only record their calls.
source "$(dirname "$0")/common.sh"
mkdir tools copy
cp -r "$source_dir"/{run.sh,test.sh,cmake} copy
for tool in awk bash cat dirname getconf ln mkdir readlink rm rmdir sleep; do
  ln -s "$(command -v $tool)" tools
done
script() { env -u HEADCOUNT_WERROR PATH="$folder/tools" "copy/$1" "${@:2}"; }
stand_in() { printf '#!/bin/sh\n%s\n' "$2" >"tools/$1" && chmod +x "tools/$1"; }

prints 2 'brew install cmake ninja pkgconf boost' script run.sh --version
prints 2 'libmpfr-dev' script run.sh --version
prints 1 'from source: RapidCheck' script test.sh

stand_in cmake "mkdir '$folder/building' && sleep 0.2 && rmdir '$folder/building'"
stand_in ctest 'echo "all=$HEADCOUNT_TEST_ALL, $# arguments, last $6"'
prints 0 'all=OFF, 4 arguments' script test.sh
prints 0 'all=ON, 6 arguments, last a b' script test.sh -R --all 'a b'

script test.sh &
script test.sh || fail "two builds ran at once"
wait $! || fail "two builds ran at once"

ln -s $! copy/build/.owner # As a build that was killed leaves it.
prints 0 'all=OFF' script test.sh
[[ ! -L copy/build/.owner ]] || fail "the lock was left behind"
