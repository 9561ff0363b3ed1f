#!/usr/bin/env bash
# The .deb depends on all that it needs, and its command and libraries work once unpacked.
source "$(dirname "$0")/common.sh"
cpack --config "$build_dir/CPackConfig.cmake" -B "$folder/packages"
depends=$(dpkg-deb --field packages/*.deb Depends | tr ',' '\n' | awk '{ print $1 }')
dpkg-deb --extract packages/*.deb unpacked
mv unpacked/usr prefix

libraries=$(objdump -p prefix/bin/headcount | awk '$1 == "NEEDED" && $2 !~ /headcount/ { print $2 }')
[[ $libraries == *libmpfr* ]] || fail "the command's libraries were not found"
platform=$(dpkg-architecture --query DEB_HOST_MULTIARCH)
owners=$(for library in $libraries; do dpkg-query --search "*/$platform/$library" | cut -d: -f1; done)
for package in $owners libboost-dev libfmt-dev libgmp-dev libhwy-dev libmpfr-dev pkg-config; do
  grep -qxF "$package" <<<"$depends" || fail "the .deb does not depend on $package"
done

command_solves_clinic prefix/bin/headcount
build_example solve
solves_clinic solve/solve
