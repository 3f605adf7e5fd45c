#!/usr/bin/env bash
# Creates or drops the tables: manage-sink.sh up|down
self=$0
while [[ -L $self ]]; do
  target=$(readlink "$self")
  [[ $target == /* ]] && self=$target || self=$(dirname "$self")/$target
done
exec "$(dirname "$self")/citystream" sink "$@"
