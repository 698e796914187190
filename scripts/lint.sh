#!/bin/sh
set -eu
cd "$(dirname "$0")/.."

npx eslint --max-warnings 0 .
npx prettier --check --log-level warn src scripts test bench eslint.config.js
# The launcher's parts are checked through it, so that a variable which none of them sets is found.
shellcheck --external-sources --check-sourced bin/*
for script in share/*.sh share/*.bash share/recipes/*.sh share/switch/*.sh share/completions/*.bash scripts/*.sh .ci/run; do
  grep -q "source=$script" bin/tlibtool share/recipes/*.sh || shellcheck --external-sources "$script"
done
