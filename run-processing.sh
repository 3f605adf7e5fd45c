#!/usr/bin/env bash
# Runs the Spark job: run-processing.sh A|C D L
self=$0
while [[ -L $self ]]; do
  target=$(readlink "$self")
  [[ $target == /* ]] && self=$target || self=$(dirname "$self")/$target
done
exec "$(dirname "$self")/citystream" process "$@"
