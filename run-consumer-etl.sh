#!/usr/bin/env bash
# Shows the totals in Postgres.
self=$0
while [[ -L $self ]]; do
  target=$(readlink "$self")
  [[ $target == /* ]] && self=$target || self=$(dirname "$self")/$target
done
exec "$(dirname "$self")/citystream" totals "$@"
