#!/usr/bin/env bash
# Follows the anomaly topic from its start.
self=$0
while [[ -L $self ]]; do
  target=$(readlink "$self")
  [[ $target == /* ]] && self=$target || self=$(dirname "$self")/$target
done
exec "$(dirname "$self")/citystream" anomalies "$@"
