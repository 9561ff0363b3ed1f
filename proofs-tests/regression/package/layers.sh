#!/usr/bin/env bash
# Each folder of core includes only from itself and from those before it. Usage: layers.sh SOURCE_DIR
cd "$1/lib/core" || exit 2

# The folders in order, each with its headers in include/headcount/detail.
layers='
runtime    floating_point parallel progress work
numbers    wide rounding binomial search validation
model      stage model bellman
thinning
forward
bounds     paper_bounds slope_bound
ties
dp         sweep decision_scan limited_scan offer_rules dismissals
service
cycle      chain cycle cycle_search elimination enclose gmres
solve      steps drive evaluators preview
outlook
estimate
convexity  binomial_check_cost
sample     dice'

grep -rE '^#include ("|<headcount/detail/)' src include/headcount/detail | awk -v layers="$layers" '
  function rank(path, parts, count) {
    sub(/\.[ch]pp.*/, "", path)
    count = split(path, parts, /[\/"]/)
    return path ~ /detail\// ? ranks["detail/" parts[count]] : ranks[parts[count - 1]]
  }
  BEGIN {
    for (i = split(layers, rows, "\n"); i > 0; --i) {
      for (j = split(rows[i], names, " "); j > 0; --j) ranks[(j > 1 ? "detail/" : "") names[j]] = i
    }
  }
  !rank($1) || !rank($2) || rank($2) > rank($1) { print "FAILED: out of order: " $0; failed = 1 }
  END { exit failed || NR == 0 }' >&2
