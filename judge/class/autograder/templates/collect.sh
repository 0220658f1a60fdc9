#!/bin/sh
# Clones into class/ each repository that repositories.txt lists. $1 is the server's address.
set -eu
mkdir -p class
export GIT_TERMINAL_PROMPT=0
# Given this way, the token is in no command line, log or clone.
helper='!f() { echo username=oauth2; echo "password=${CLASS_TOKEN:-}"; }; f'
bom=$(printf '\357\273\277')
{ sed "1s/^$bom//" repositories.txt | tr -d '\r'; echo; } | while read -r path name; do
  case $path in '' | '#'*) continue ;; esac
  folder=class/$(printf %s "${name:-$path}" | tr / _)
  if [ -e "$folder" ] || [ -L "$folder" ]; then
    echo "$folder is there twice. Give each student one name of their own." >&2
    exit 2
  fi
  if ! git -c credential.helper="$helper" clone --quiet --depth 1 "$1/$path" "$folder" </dev/null; then
    echo "$path could not be cloned, so its marks will be blank. Check the path and CLASS_TOKEN." >&2
    ln -s "could not be cloned" "$folder"
  fi
done
