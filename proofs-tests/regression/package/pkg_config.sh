#!/usr/bin/env bash
# With pkg-config's flags, the examples and the manual's programs build, and each header stands alone.
source "$(dirname "$0")/common.sh"
install_from "$build_dir"
PKG_CONFIG_PATH=$(dirname "$(find "$folder/prefix" -name headcount.pc)")
export PKG_CONFIG_PATH LD_LIBRARY_PATH=$PKG_CONFIG_PATH/..

compile() {
  local source=$1
  shift
  "$compiler" -std=c++20 $warnings "$source" $(pkg-config --cflags --libs "$@") -o program
}

compile examples/solve/main.cpp headcount
solves_clinic ./program
compile examples/milp/main.cpp headcount-milp
prints 0 'MILP objective 12259.9' ./program

# A program in the manual ends each line that prints with a comment that says what.
for page in "$source_dir"/README.md "$source_dir"/docs/*.md; do
  awk -v stem="$(basename "$page" .md)" '
    /^```cpp$/ { file = stem "-" NR ".cpp"; next }
    /^```/ { file = "" }
    file { print > file }' "$page"
done
grep -q 'int main' README-*.cpp || fail "the README has no program"
for program in $(grep -l 'int main' ./*.cpp); do
  compile "$program" headcount-io
  diff <(sed -n 's|.*// prints ||p' "$program") <(./program || echo "exit status $?") ||
    fail "$program prints something else"
done

for header in prefix/include/headcount/{,milp/}*.hpp; do
  echo "#include <${header#prefix/include/}>" | clang++ -std=c++20 -Iprefix/include -fsyntax-only -x c++ -
done
included=$("$compiler" -std=c++20 -Iprefix/include -M examples/milp/main.cpp)
! grep -E 'boost|gmp|mpfr|fmt/|hwy|coin' <<<"$included" || fail "a third-party header is included"
