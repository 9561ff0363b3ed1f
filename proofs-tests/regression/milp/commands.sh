#!/bin/sh
# Runs `approximate` and `study` as a user would, and gives their LP files to other solvers.
# Usage: commands.sh HEADCOUNT SOURCE_DIR CBC GLPSOL
set -u
headcount=$1 clinic=$2/examples/clinic.json testbed=$2/proofs-tests/data/testbed.jsonl
cbc=$3 glpsol=$4
folder=$(mktemp -d) && cd "$folder" || exit 1
trap 'rm -rf "$folder"' EXIT
export LC_ALL=C
result=0

fail() {
  echo "FAILED: $last: $1"
  head -c 2000 out err
  result=1
}

# run STATUS ARGUMENTS... leaves the two streams in the files out and err.
run() {
  status=$1
  shift
  last=$*
  "$headcount" "$@" > out 2> err
  [ $? -eq "$status" ] || fail "the exit status is not $status"
}

has() { grep -q -e "$2" "$1" || fail "$1 lacks $2"; }
lacks() { ! grep -q -e "$2" "$1" || fail "$1 has $2"; }
lines() { [ "$(wc -l < "$1")" -eq "$2" ] || fail "$1 does not have $2 lines"; }
field() { sed -n "s/.*\"$1\": \([^,]*\),.*/\1/p" out; }

refuses() {
  cause=$1
  shift
  run 2 "$@"
  has err "$cause"
  lines err 1
  [ ! -s out ] || fail "a refusal printed a result"
}

close() {
  awk -v a="$2" -v b="$3" 'BEGIN { exit !(b > 0 && (a - b) ^ 2 <= (1e-7 * b) ^ 2) }' ||
    fail "$1 is '$2', not '$3'"
}

# Each formulation prints one line of JSON, so CBC has added nothing to either stream.
for formulation in tight published direct; do
  run 0 approximate "$clinic" --formulation $formulation --format json
  lines out 1
  lines err 0
  has out '^{"name": "clinic", .*"policy": \[{"period": 1, "s": 42, "S": 64}, .*"plan": \[{.*}]}$'
  close "the objective" "$(field milp_objective)" 12259.93869
done

# The result serves as a policy, and evaluate gives it the same price.
run 0 approximate "$clinic" --thresholds published --format json
cp out policy.json
cost=$(field policy_cost) gap=$(field gap_percent)
run 0 evaluate "$clinic" --policy policy.json --format json
close "the policy's cost" "$cost" "$(field expected_cost)"
close "the policy's gap" "$gap" "$(field gap_percent)"

run 0 approximate "$clinic"
has out '^policy gap  *0.00%$'
run 0 approximate "$clinic" --thresholds none --format json
has out '"policy_cost": null, "gap_percent": null, "policy": null'
run 0 approximate "$clinic" --format csv
lines out 5

# others_agree ARGUMENTS... has cbc and glpsol solve both formulations of an instance.
others_agree() {
  for formulation in tight published; do
    rm -f model.lp cbc.txt glpsol.txt
    run 0 approximate "$@" --formulation $formulation --thresholds none --write-lp model.lp \
      --format json
    "$cbc" model.lp solve solu cbc.txt > cbc.log 2>&1
    "$glpsol" --lp model.lp -o glpsol.txt > glpsol.log 2>&1
    lacks cbc.log '###'
    has glpsol.txt 'INTEGER OPTIMAL'
    objective=$(field milp_objective)
    close "cbc's optimum" "$(sed -n 's/^Optimal - objective value //p' cbc.txt)" "$objective"
    close "glpsol's optimum" "$(awk '/^Objective/ { print $4 }' glpsol.txt)" "$objective"
  done
}
others_agree "$clinic"
others_agree "$clinic" --turnover 0.9 --penalty 2200
others_agree "$clinic" --required-staff 7 --initial-staff 3
others_agree "$clinic" --required-staff 400000,500000,1000000 --fixed-cost 1e7
has model.lp 'counted in units of 100'
cat > varied.json << 'END'
{"required_staff": [30, 0, 45, 20], "turnover": [0.2, 0, 1, "1/3"], "fixed_cost": [90, 700, 0, 40],
 "hire_cost": [5, 30, 8, 9], "salary": 30, "penalty": 400, "initial_staff": 33, "discount": 0.9}
END
others_agree varied.json
others_agree "$clinic" --name "$(printf 'Süd\nEnd\r\\* Maximize *\\\t%05000d cost: - z_1' 7)"
has model.lp '^\\ Instance: Süd\\x0aEnd'

# A failed write leaves the earlier file, and nothing else.
mkdir kept && echo earlier > kept/model.lp
last="approximate with a limit on file size"
(ulimit -f 1 && "$headcount" approximate "$clinic" --write-lp kept/model.lp > out 2> err)
[ $? -eq 2 ] && [ "$(cat kept/*)" = earlier ] && [ "$(ls -A kept)" = model.lp ] ||
  fail "the folder changed"
refuses missing/model.lp approximate "$clinic" --write-lp missing/model.lp

head -3 "$testbed" > three.jsonl
run 0 approximate three.jsonl --formulation direct --write-lp batch --format json
lines out 3
has batch/3.lp 'Instance: p0.1-K50-h30-pi50-decreasing'

long=$(seq -s, 41 70)
refuses 'time limit of 0.2 s' approximate "$clinic" --required-staff "$long" \
  --formulation published --time-limit 0.2
refuses 'time-limit' approximate "$clinic" --time-limit 0
refuses 'tangents' approximate "$clinic" --tangents 1
refuses 'formulation' approximate "$clinic" --formulation loose

# The last row of Table 1, ours and the paper's, whether the test bed is built in or read.
run 0 study --formulation direct
has out '^all  *324  0.21 (0.52)  3.02 (8.15) .* 0.08 (0.27)  *1.10 (3.90)'
run 0 study "$testbed" --formulation direct --thresholds published
has out '^all  *324 .* 8.67 (0.27)  *162.46 (3.90)'
run 0 study --formulation direct --thresholds none --format csv
lines out 18
has out '^direct,15,none,required_staff,seasonal,81,0.1548[0-9]*,2.244[0-9]*,[^,]*,0.45,7.41,4.2$'

# Other instances have their own groups, and no figures from the paper.
run 0 study three.jsonl --format json
has out '"parameter": "turnover", "value": "0.1", "cases": 3'
has out '"paper_milp_mean_gap_percent": null'
lacks out seasonal
run 0 study varied.json
has out '^turnover  *varying  *1 '
refuses 'instance 1 (p0.1-K50-h30-pi50-stationary): the time limit' study --time-limit 1e-9
refuses 'give a FILE' study --salary 5

exit $result
