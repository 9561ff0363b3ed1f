# Shared by run.sh, test.sh and .ci. Everything here writes to stderr and leaves stdin alone. It
# keeps to bash 3.2 and the tools of POSIX, which is what macOS has.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

# Ninja would start two more compilers than there are cores, and each takes up to a gigabyte.
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}

say() { echo "headcount: $*" >&2; }

# Prints the rows of packages.txt for a need and for those before it.
packages_for() {
  awk -v need="$1" '
    BEGIN { rank["command"] = 1; rank["test"] = 2; rank["all"] = 3; rank["ci"] = 4 }
    $1 in rank && rank[$1] <= rank[need]' "$root/cmake/packages.txt"
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# Installs those of the Debian packages given that are missing.
install_missing() {
  local package missing='' as_root=''
  local installed=$'\n'$(dpkg-query -W -f '${db:Status-Status} ${Package}\n${db:Status-Status} ${Package}:${Architecture}\n' "$@" 2>/dev/null)$'\n'
  for package; do
    [[ $installed == *$'\n'"installed $package"$'\n'* ]] || missing+=" $package"
  done
  [[ -n $missing ]] || return 0

  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "there is no sudo, so run this as root first: apt-get install$missing"
      return 1
    fi
    as_root=sudo
  fi
  say "installing$missing"
  # One stale source fails the update, but need not fail the installation.
  $as_root apt-get update -qq || true
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
} </dev/null >&2

# Installs the packages for a need, where there is apt.
install_for() { ! has_apt || install_missing $(packages_for "$1" | awk '{ print $3 }'); }

# Without apt nothing was installed, so after a failure this names what the need calls for.
name_packages() {
  has_apt || packages_for "$1" | awk '
    { debian = debian " " $3 }
    $4 ~ /^\(/ { gsub(/[()]/, "", $4); others = others " " $4; next }
    $4 != "-" { brew = brew " " $4 }
    END {
      print "headcount: there is no apt, so install the dependencies yourself."
      print "  Their names in Debian:" debian
      print "  With Homebrew: xcode-select --install; brew install" brew
      if (others) print "  Homebrew lacks these, so build them from source:" others
    }' >&2
}

# Waits for other runs in this checkout, such as the other end of a pipe, and keeps them waiting
# until this shell or subshell ends. The lock is a link to its owner's process number.
lock_build() {
  local owner waited=0
  lock=$root/build/.owner
  mkdir -p "$root/build" || return
  until ln -s $$ "$lock" 2>/dev/null; do
    if [[ ! -w $root/build ]]; then
      say "cannot write to $root/build"
      return 1
    elif owner=$(readlink "$lock") && ! kill -0 "$owner" 2>/dev/null; then
      [[ $(readlink "$lock") != "$owner" ]] || rm -f "$lock"
    else
      ((++waited != 50)) || say "waiting for process $owner; if that is no build, remove $lock"
      sleep 0.1
    fi
  done
  trap 'rm -f "$lock"' EXIT
}
