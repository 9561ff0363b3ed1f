#!/usr/bin/env bash
# Has Coq check each plan of a set in proofs-tests/data, by default the paper's 324 instances. It
# prints the CPU seconds of each `prove --check` and their median. CTest runs only a sample.
set -euo pipefail

if (($# < 1 || $# > 2)); then
  echo "usage: $0 HEADCOUNT [SET]" >&2
  exit 2
fi

test_bed=$(dirname "${BASH_SOURCE[0]}")/../data/${2:-testbed}.jsonl
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
headcount=$1
TIMEFORMAT='%U %S'

prove() { "$headcount" prove - --output "$folder/plan.v" --check <<<"$1" >/dev/null 2>&3; }
exec 3>&2

# The first check may have to compile the checker.
prove "$(head -n 1 "$test_bed")"

while IFS= read -r plan; do
  seconds=$({ time prove "$plan"; } 2>&1)
  awk '{ print $1 + $2, $3 }' <<<"$seconds $(cut -d '"' -f 4 <<<"$plan")"
done <"$test_bed" | tee "$folder/times"

sort -n "$folder/times" | awk '{ seconds[NR] = $1; total += $1 }
  END { printf "%d accepted: median %.2f s, longest %.2f s, total %.0f s\n",
               NR, seconds[int(NR / 2) + 1], seconds[NR], total }'
