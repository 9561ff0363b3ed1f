#!/usr/bin/env bash
# Runs every command in the manual's console blocks, and compares what it prints with the lines that
# follow it there. In those, ... stands for any text. Usage: transcripts.sh HEADCOUNT SOURCE_DIR
set -u
source_dir=$2
folder=$(mktemp -d) && cd "$folder" || exit 1
trap 'rm -rf "$folder"' EXIT
mkdir bin && ln -s "$1" bin/headcount && ln -s "$1" run.sh && cp -r "$source_dir/examples" .
PATH=$folder/bin:$PATH
result=0

finish_command() {
  [[ -n $command ]] || return 0
  local printed pattern
  printed=$(bash -c "$command" 2>&1 </dev/null)
  pattern=$(sed 's/[][\\*?(]/\\&/g; s/\.\.\./*/g' <<<"$expected")
  if [[ $printed != $pattern ]]; then
    printf '%s: %s\nshould print:\n%s\nbut printed:\n%s\n\n' "$page" "$command" "$expected" "$printed"
    result=1
  fi
  command='' expected='' count=$((count + 1))
}

for page in "$source_dir"/README.md "$source_dir"/docs/*.md; do
  inside=false command='' expected='' count=0
  while IFS= read -r line; do
    case $inside:$line in
      false:'```console') inside=true ;;
      true:'```') finish_command && inside=false ;;
      true:'$ '*) finish_command && command=${line#'$ '} ;;
      true:*) if [[ $command == *\\ ]]; then command+=$'\n'$line; else expected+=$line$'\n'; fi ;;
    esac
  done <"$page"
  echo "$count commands in $page"
  [[ $page != */README.md || $count -gt 0 ]] || result=1
done
exit $result
