// npm's `postinstall`. On Windows npm makes commands that run /bin/sh, which is not there. This puts working ones in
// their place. Elsewhere it does nothing.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const root = join(import.meta.dirname, '..');
const COMMANDS = { tlibtool: '', tlibtoolize: ' --libtoolize' };

/**
 * For a script, PowerShell reads -IC:/dep as the parameter -IC with a value, and a,b as a list. A program gets
 * neither. A variable's list looks the same, so only an option with plain words after its commas is joined again.
 */
const WORDS_AS_TYPED = `$words = @()
$name = ''
foreach ($word in $args) {
  if ($word -is [string] -and $word.EndsWith(':') -and $word.PSObject.Properties['<CommandParameterName>']) { $name = $word }
  elseif ($name) { $words += $name + ($word -join ','); $name = '' }
  elseif ($word -is [array] -and "$($word[0])" -match '^[-/]' -and -not ($word[1..$word.Count] -match '^[-/]')) { $words += $word -join ',' }
  else { $words += $word }
}
`;

function commandsFor(name, way) {
  const start = `${way}/dist/start.cjs`;
  const option = COMMANDS[name];
  return {
    // npm's own forks four times, which is slow there.
    [name]: `#!/bin/sh\nexec /bin/sh "\${0%[/\\\\]*}/${way}/bin/tlibtool"${option} "$@"\n`,
    // If the file was found on PATH by a name in quotes, %~dp0 is its directory only within a subroutine.
    [`${name}.cmd`]: [
      '@setlocal',
      '@call :find',
      `@endlocal & node -- "%tlt_here%${start.replaceAll('/', '\\')}" --${option} %*`,
      '@exit /b %errorlevel%',
      ':find',
      '@set "tlt_here=%~dp0"',
      '',
    ].join('\r\n'),
    [`${name}.ps1`]: `${WORDS_AS_TYPED}& node '--' "$PSScriptRoot/${start}" '--'${option} @words\nexit $LASTEXITCODE\n`,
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
