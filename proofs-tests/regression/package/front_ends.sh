#!/usr/bin/env bash
# The command and the Python package use the public headers alone. Usage: front_ends.sh SOURCE_DIR
cd "$1" || exit 2
grep -rnE 'detail(/|::)|namespace.* (headcount::)?detail|include.*\.\./' cli python/src lib/front
[[ $? == 1 ]] || { echo "FAILED: a front end reaches past the public headers" >&2 && exit 1; }
# Only frame/files.cpp knows which files were read, and so can keep them from being replaced.
grep -rnE --exclude=files.cpp '\b(read_file|write_file|fopen|[io]?fstream)\b' cli
[[ $? == 1 ]] || { echo "FAILED: a command opens a file past frame/files.hpp" >&2 && exit 1; }
