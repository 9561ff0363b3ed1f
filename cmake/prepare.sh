# Shared by run.sh, test.sh and .ci/run. Everything here writes to stderr and leaves stdin alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Debian's CBC links zlib, but does not depend on its development files.
command_packages=(g++ cmake ninja-build pkg-config libboost-dev libgmp-dev libmpfr-dev libhwy-dev
  libfmt-dev libcli11-dev nlohmann-json3-dev libcsv-dev coinor-libcbc-dev zlib1g-dev)
test_packages=("${command_packages[@]}" catch2 librapidcheck-dev libbenchmark-dev coq coinor-cbc
  glpk-utils clang git dpkg-dev file)

say() { echo "headcount: $*" >&2; }

# Installs those of the Debian packages given that are missing. Other systems are left to CMake,
# which names what it cannot find.
install_missing() {
  command -v dpkg-query >/dev/null || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "there is no sudo, so run this as root first: apt-get install ${missing[*]}"
      return 1
    fi
    as_root=(sudo)
  fi
  say "installing ${missing[*]}"
  # One stale source fails the update, but need not fail the installation.
  "${as_root[@]}" apt-get update -qq || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
} </dev/null >&2

# Waits for other runs in this checkout, such as the other end of a pipe, until descriptor 9 closes.
lock_build() {
  mkdir -p "$root/build"
  exec 9>"$root/build/.lock"
  flock 9
}

# Ninja would start two more compilers than there are cores, and each takes up to a gigabyte.
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
