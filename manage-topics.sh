#!/usr/bin/env bash
# Creates, deletes or shows the topics: manage-topics.sh up|down|show
self=$0
while [[ -L $self ]]; do
  target=$(readlink "$self")
  [[ $target == /* ]] && self=$target || self=$(dirname "$self")/$target
done
exec "$(dirname "$self")/citystream" topics "$@"
