#!/bin/sh
set -eu
cd "$(dirname "$0")/.."

npx eslint --max-warnings 0 .
npx prettier --check --log-level warn src scripts test bench eslint.config.js
# The parts of the launcher and of configure are checked through those, so that a variable which none of them sets is found.
shellcheck --external-sources --check-sourced bin/* packaging/configure
for script in share/*.sh share/*.bash share/recipes/*.sh share/switch/*.sh share/completions/*.bash scripts/*.sh packaging/*.sh .ci/run; do
  grep -q "source=$script" bin/tlibtool share/start-node.sh packaging/configure || shellcheck --external-sources "$script"
done

# The C needs the engine's headers, which Debian 12 does not have.
if [ -n "${CONDA_TOOLS-}" ]; then
  clang-tidy --quiet src/system/quickjs/c/*.c -- -std=c11 -D_DEFAULT_SOURCE -isystem "$CONDA_TOOLS/quickjs/include/quickjs"
fi
clang-format --dry-run --Werror src/system/quickjs/c/*.[ch]
