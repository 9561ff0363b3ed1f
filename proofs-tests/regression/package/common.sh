# Sourced by each package test, whose arguments are SOURCE_DIR BUILD_DIR COMPILER. It leaves the
# test in a new folder outside the checkout.
set -euo pipefail
source_dir=$1 build_dir=$2 compiler=$3
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
cp -r "$source_dir/examples" .
warnings="-Wall -Wextra -Wconversion${HEADCOUNT_WERROR:+ -Werror}"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# prints STATUS TEXT COMMAND... requires that exit status, and TEXT among all that is printed.
prints() {
  local wanted=$1 text=$2 output status=0
  shift 2
  output=$("$@" 2>&1) || status=$?
  [[ $status == "$wanted" && $output == *"$text"* ]] ||
    fail "$* should exit with $wanted and print '$text', but gave $status and: $output"
}

solves_clinic() { prints 0 $'below 42, hire up to 64\n' "$@" && prints 0 ', certified' "$@"; }
command_solves_clinic() { prints 0 'fewer than 42 staff, hire up to 64' "$1" solve examples/clinic.json; }

# Installs BUILD and then moves it to ./prefix, so that a path fixed at install time fails.
install_from() {
  cmake --install "$1" --prefix "$folder/elsewhere" >/dev/null
  mv elsewhere prefix
}

configure_example() {
  local name=$1
  shift
  cmake -S "examples/$name" -B "$name" -G Ninja --fresh -DCMAKE_PREFIX_PATH="$folder/prefix" \
    -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_FLAGS="$warnings" "$@"
}

build_example() { configure_example "$@" && cmake --build "$1"; }
