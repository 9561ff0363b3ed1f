#!/bin/sh
# Runs `headcount check` as a user would. Usage: check_command.sh HEADCOUNT EXAMPLES
set -u
headcount=$1
examples=$2
failures=0

# expect STATUS INPUT ARGUMENTS... runs the command on INPUT, and keeps all that it prints.
expect() {
  wanted=$1 input=$2
  shift 2
  arguments=$*
  output=$(printf '%s\n' "$input" | "$headcount" check "$@" 2>&1)
  status=$?
  [ "$status" -eq "$wanted" ] || complain "exit status $status, not $wanted"
}

says() {
  case $output in *"$1"*) ;; *) complain "it does not say: $1" ;; esac
}

complain() {
  printf 'check %s: %s\n%s\n' "$arguments" "$1" "$output"
  failures=$((failures + 1))
}

expect 0 '' "$examples/clinic.json"
says 'All 57 checks hold, exactly, on staff levels 0 to '
says '1-4'
expect 0 '' "$examples/clinic.json" --to 300 --format json
says '"holds": true, "hypotheses_met": true, "claims": [{"name": '
says '"period": 4, "range": {"from": 0, "to": 300}, "holds": true'

rising=$examples/rising-fixed-cost.json
expect 1 '' "$rising"
says 'fails at x = 2: hiring up to 3 saves 1'
says 'rises from period 1 to 2'
says 'no failure here contradicts the paper'
expect 1 '' "$rising" --format json
says '"holds": false, "hypotheses_met": false'
says '"witness": {"x": 2, "hire_up_to": 3, "expected": 2, "amount": "1"}'
expect 1 '' "$rising" --format csv
says 'name,holds,hypotheses_met,claim,source,statement,period,from,to,claim_holds,hypothesis_met,witness'

# K rises, but nobody is needed, so nothing fails.
expect 0 '' "$rising" --required-staff '[0,0]' --format json
says '"holds": true, "hypotheses_met": false'
expect 1 "$(tr -d '\n' <"$rising"; echo; tr -d '\n' <"$examples/clinic.json")" - --format json
says '"name": "clinic", "holds": true'

expect 2 '' "$examples/clinic.json" --to 1000000
says '--force'
expect 2 '' "$examples/clinic.json" --hire-cost 0 --salary 0

expect 0 '' --values "$examples/values.txt" --K 3 --format json
says '"convex": false, "smallest_K": "3", "k_convex": true, "witness": null'
expect 1 '[0, "1/3", 0.1]' --values - --K 0.5 --format json
says '"smallest_K": "17/30", "k_convex": false, "witness": {"x": 1, "a": 1, "b": 1, "amount": "1/15"}'
expect 0 '[0.1, 0.2, 0.3]' --values - --K 0 --format json
says '"convex": true, "smallest_K": "0"'
expect 1 '[0, 1, 0]' --values - --K 1 --p 0.5 --format json
says '"k_convex": false'
says '"binomial_k_convex": true'

expect 2 '[0]' --values -
says 'needs --K'
expect 2 '[0]' --values - --K -1
says '--K is -1'
expect 2 '[0]' --values - --K 1 --p 2
expect 2 '[0, "x"]' --values - --K 1
expect 2 '[0]' "$rising" --values - --K 1
expect 2 '' "$rising" --K 1
expect 2 ''

[ "$failures" -eq 0 ]
