#!/usr/bin/env bash
# An installed command checks a proof away from the checkout and with nothing cached, by the same
# checker whose sources are installed beside it.
source "$(dirname "$0")/../package/common.sh"
install_from "$build_dir"
export XDG_CACHE_HOME=$folder/cache

prints 0 'Coq accepts clinic.v' prefix/bin/headcount prove examples/clinic.json --output clinic.v --check
checker=$(echo cache/headcount/coq-*)
prints 0 '' "${COQC:-coqc}" -Q "$checker" Headcount clinic.v

installed=prefix/share/headcount/coq
listed=$(grep '\.v$' $installed/_CoqProject)
[[ $(sort <<<"$listed") == $(cd "$checker" && ls -- *.v | sort) ]] || fail "the lists of files differ"
for name in $listed; do
  cmp "$installed/$name" "$checker/$name"
done

# A damaged checker is compiled again.
echo >"$checker/Answer.vo"
prints 0 'Coq accepts clinic.v' prefix/bin/headcount prove examples/clinic.json --output clinic.v --check
