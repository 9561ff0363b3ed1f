#!/usr/bin/env bash
# Compiles the proofs, audits their assumptions and writes BUILD_DIR/tables.jsonl.
set -euo pipefail

if (($# != 1)); then
  echo "usage: [COQC=path] $0 BUILD_DIR" >&2
  exit 2
fi

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
mkdir -p "$1"
cd "$1"

# In dependency order, the checker first.
modules=($(sed -n 's/\.v$//p' "$source_dir/_CoqProject")
  KConvexity Step Existence Policy ShockDefinitions Shocks Rational RationalCorrect Theorems
  Instances Counterexamples AccuracyDefinitions Sums ErrorsAdd Scan RoundedAverage Tails Smoothness
  Remainder Accuracy AccuracyExamples GeneralStep GeneralPolicy GeneralTheorems GeneralExample
  GeneralCounterexamples)

# The modules whose theorems rest on the checker's intervals.
checker_modules=(CheckerCorrect GeneralCounterexamples)

# The standard library's own: for the reals, and for primitive integers and floats.
real_axioms=(
  ClassicalDedekindReals.sig_forall_dec
  ClassicalDedekindReals.sig_not_dec
  FunctionalExtensionality.functional_extensionality_dep
  Classical_Prop.classic)
float_axioms=('PrimInt63.*' 'Uint63.*' 'Uint63Axioms.*' 'PrimFloat.*' 'FloatAxioms.*')

fail() {
  echo "error: $*" >&2
  exit 1
}

coq() { "${COQC:-coqc}" -q -noglob -Q vo Headcount "$@"; }

# A failed run must not leave an earlier run's tables behind.
rm -rf vo tables.jsonl
mkdir vo

# The audit below sees only what a theorem depends on. This covers unused lemmas too.
if grep -nwE 'Admitted|admit|Axioms?|Parameters?|Conjectures?' "$source_dir"/*.v; then
  fail "the sources admit or assume something"
fi

for file in "$source_dir"/*.v; do
  module=$(basename "$file" .v)
  [[ " ${modules[*]} Tables " == *" $module "* ]] || fail "$module.v is not listed in check.sh"
done

mathematics=()
checker=()
for module in "${modules[@]}"; do
  echo "coqc $module.v"
  coq -o "vo/$module.vo" "$source_dir/$module.v"
  for theorem in $(awk '$1 == "Theorem" { print $2 }' "$source_dir/$module.v"); do
    if [[ " ${checker_modules[*]} " == *" $module "* ]]; then
      checker+=("$module.${theorem%:}")
    else
      mathematics+=("$module.${theorem%:}")
    fi
  done
done

# audit GROUP THEOREM... fails unless the theorems assume only the allowed_axioms.
audit() {
  local group=$1 axioms axiom allowed
  shift
  (($# > 0)) || fail "no theorem of the $group was found"
  # One term mentions every theorem, since each report walks much of the standard library.
  {
    echo "From Headcount Require ${modules[*]}."
    echo "Definition all_theorems :="
    printf '  let _ := @%s in\n' "$@"
    echo '  tt.'
    echo 'Print Assumptions all_theorems.'
  } >vo/Audit.v
  coq vo/Audit.v >vo/assumptions.out

  # Each assumption starts a line, and its type continues on indented ones.
  axioms=$(awk '/^[^ ]/ && !/^Axioms:$/ { print $1 }' vo/assumptions.out | sort)
  [[ $axioms == *sig_forall_dec* ]] || fail "Coq did not report on the assumptions"
  echo "The theorems of the $group assume:"
  for axiom in $axioms; do
    echo "  $axiom"
    for allowed in "${allowed_axioms[@]}"; do
      [[ $axiom == $allowed ]] && continue 2
    done
    fail "a theorem of the $group depends on $axiom"
  done
}

allowed_axioms=("${real_axioms[@]}")
audit mathematics "${mathematics[@]}"
allowed_axioms+=("${float_axioms[@]}")
audit checker "${checker[@]}"

# Coq wraps a string in quotes and doubles the quotes inside it.
coq -o vo/Tables.vo "$source_dir/Tables.v" | sed -n 's/""/"/g; s/^"\({.*}\)"$/\1/p' >vo/tables.jsonl
count=$(($(wc -l <vo/tables.jsonl)))
((count >= 20)) || fail "Coq printed $count tables, expected at least 20"
mv vo/tables.jsonl tables.jsonl
echo "$((${#mathematics[@]} + ${#checker[@]})) theorems checked, $count tables written"
