#!/bin/sh
set -eu
cd "$(dirname "$0")/.."

npx eslint --max-warnings 0 .
npx prettier --check --log-level warn src scripts test bench eslint.config.js
shellcheck -x bin/* share/*.sh share/*.bash share/recipes/*.sh share/switch/*.sh share/completions/*.bash scripts/*.sh .ci/run
