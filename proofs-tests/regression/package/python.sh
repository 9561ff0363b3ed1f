#!/usr/bin/env bash
# Lints all Python, builds the wheel from a git URL, repairs it, and tests it as installed in a new
# virtual environment. With no package index it exits with 77 and leaves the reason for test.sh.
source "$(dirname "$0")/common.sh"
export CXX=$compiler PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1
python3 -m venv environment
PATH=$folder/environment/bin:$PATH

if ! pip download --quiet --no-deps --no-cache-dir --retries 1 --timeout 15 nanobind; then
  [[ -z ${HEADCOUNT_REQUIRE_INDEX:-} ]] || fail "no Python package index is in reach"
  echo "the Python checks were skipped, since no package index is in reach" |
    tee "$build_dir/python-skipped"
  exit 77
fi
pip install --quiet ruff mypy numpy pandas polars pyarrow matplotlib pytest nanobind
rm -rf "$build_dir/python-headers"
cp -R "$(python -m nanobind --include_dir)" "$build_dir/python-headers" # For the linter in CI.

# A repository of the files as they are now, committed or not.
mkdir source
tar -C "$source_dir" --exclude ./.git --exclude ./build --exclude './build-*' -cf - . | tar -C source -xf -
git -C source init --quiet
git -C source add .
git -C source -c user.name=test -c user.email=test@example.invalid commit --quiet --no-gpg-sign -m source
(cd source && ruff check && ruff format --check && mypy)

# Without its libraries, the build names every package that the table lists for them.
if missing=$(PKG_CONFIG_PATH='' PKG_CONFIG_LIBDIR=$folder pip install ./source 2>&1); then
  fail "the build found libraries that were hidden"
fi
for package in $(awk '$1 == "command" && $2 != "tool" { print $3 }' source/cmake/packages.txt); do
  [[ $missing == *"$package"* ]] || fail "the failed build does not name $package: $missing"
done

pip wheel --quiet --no-deps --wheel-dir wheels "git+file://$folder/source"
if [[ $(uname) == Linux ]]; then
  pip install --quiet wheels/*.whl
  command_solves_clinic environment/bin/headcount
  pip uninstall --quiet --yes headcount
  pip install --quiet auditwheel patchelf
  mv wheels built
  auditwheel repair --wheel-dir wheels built/*.whl
fi
pip install --quiet wheels/*.whl
command_solves_clinic environment/bin/headcount
prints 2 'headcount: FILE is required' environment/bin/headcount solve
if [[ $(uname) == Linux ]]; then
  # The repaired extension and command take from the system only what every Linux has.
  libraries=$(cd environment/lib/*/site-packages && ldd headcount/_core*.so && ldd headcount.scripts/headcount)
  others=$(grep -vE 'headcount\.libs|vdso|ld-linux|lib(c|m|z|dl|pthread|gcc_s|stdc\+\+)\.so' <<<"$libraries" || true)
  [[ -z $others ]] || fail "the wheel needs $others"
fi

HEADCOUNT_COMMAND=$build_dir/bin/headcount pytest --quiet -p no:cacheprovider source/python/tests
