// npm's `postinstall`. On Windows npm makes commands that run /bin/sh, which is not there. This puts working ones in
// their place. Elsewhere it does nothing.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const root = join(import.meta.dirname, '..');
const COMMANDS = { tlibtool: '', tlibtoolize: ' --libtoolize' };

function commandsFor(name, way) {
  const start = `${way}/dist/start.cjs`;
  const option = COMMANDS[name];
  return {
    // npm's own forks four times, which is slow there.
    [name]: `#!/bin/sh\nexec /bin/sh "\${0%[/\\\\]*}/${way}/bin/tlibtool"${option} "$@"\n`,
    [`${name}.cmd`]: `@node -- "%~dp0${start.replaceAll('/', '\\')}" --${option} %*\r\n`,
    [`${name}.ps1`]: `& node '--' "$PSScriptRoot/${start}" '--'${option} @args\nexit $LASTEXITCODE\n`,
  };
}

// Where npm puts the commands of a global package, and of a project's own.
for (const directory of process.platform === 'win32' ? [join(root, '../..'), join(root, '../.bin')] : []) {
  for (const name of Object.keys(COMMANDS)) {
    for (const [file, text] of Object.entries(commandsFor(name, relative(directory, root).replaceAll('\\', '/')))) {
      const path = join(directory, file);
      if (existsSync(path) && /tlibtool[/\\](bin|dist)/.test(readFileSync(path, 'utf8'))) writeFileSync(path, text);
    }
  }
}
