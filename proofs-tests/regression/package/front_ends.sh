#!/usr/bin/env bash
# The command and the Python package use the public headers alone. Usage: front_ends.sh SOURCE_DIR
cd "$1" || exit 2
grep -rnE 'detail(/|::)|namespace.* (headcount::)?detail|include.*\.\./' cli python/src
[[ $? == 1 ]] || { echo "FAILED: a front end reaches past the public headers" >&2 && exit 1; }
