#!/usr/bin/env bash
# Removes citystream's topics, tables and checkpoints.
self=$0
while [[ -L $self ]]; do
  target=$(readlink "$self")
  [[ $target == /* ]] && self=$target || self=$(dirname "$self")/$target
done
exec "$(dirname "$self")/citystream" clean "$@"
