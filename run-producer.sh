#!/usr/bin/env bash
# Sends files to the input topic: run-producer.sh [PATH...]
self=$0
while [[ -L $self ]]; do
  target=$(readlink "$self")
  [[ $target == /* ]] && self=$target || self=$(dirname "$self")/$target
done
exec "$(dirname "$self")/citystream" produce "$@"
