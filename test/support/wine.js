// A Windows build machine under Wine: its own Node, gcc, make and MSYS2's bash.
import { conda } from './conda.js';
import { project } from './project.js';

export const machine = project({}, { WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=;winemenubuilder.exe=d' });
export const C = `${machine.top}/wine/drive_c`;
export const WINE = {
  ...machine.env,
  WINEPREFIX: `${machine.top}/wine`,
  WINEPATH: 'C:\\my npm;C:\\node;C:\\mingw64\\bin',
};

/** Node cannot write to a Unix pipe from Wine, so the output goes through a file. */
export function wine(p, command, variables) {
  const { status, out } = p.try(
    `s=0; timeout 170 wine ${command} >../said 2>&1 || s=$?; tr -d '\\r' <../said; exit $s`,
    { ...WINE, ...variables },
  );
  return { status, out: out.replace(/^(wine: |Cygwin WARNING).*\n?( {2}.*\n)*\n?/gm, '').trim() };
}

/** Each takes the words after the command, as its shell would have them. That bash hangs if it forks. */
export const SHELLS = {
  cmd: (p, line) => wine(p.write({ '../line.cmd': `@${line}\r\n` }), 'cmd /c ..\\\\line.cmd'),
  bash: (p, line, before = '', variables = {}) =>
    wine(p, 'C:/msys64/usr/bin/bash.exe -c "$LINE"', {
      ...variables,
      LINE: `${before} exec ${line}`,
      WINEPATH: `C:\\msys64\\usr\\bin;${WINE.WINEPATH}`,
    }),
};

export function runner(shell, p) {
  return (...lines) =>
    lines
      .map((line) => {
        const { status, out } = SHELLS[shell](p, line);
        if (status) throw new Error(`status ${status} from ${line}:\n${out}`);
        return out;
      })
      .at(-1);
}

export function startWindows(t) {
  t.teardown(() => machine.try('wineserver -k; wineserver -w', WINE));
  machine.sh(
    `wine wineboot -i 2>/dev/null; wine winecfg -v win10; cd ${C}; mkdir node; cp -R ${conda('windows/node')}/Library msys64; mkdir -p msys64/tmp
    cp -R ${conda('windows/node')}/no* ${conda('windows/node')}/np* node; ln -s ${conda('windows/gcc')}/Library/mingw-w64 mingw64`,
    WINE,
  );
}

/** Installs the checkout as it is built. */
export function installTool() {
  machine.sh(
    `cd ${C}; mkdir package; (cd "$ROOT"; cp -R --parents package.json bin dist platform share scripts/windows-commands.js ${C}/package); tar czf t.tgz package`,
  );
  runner('cmd', machine)('npm install -g --offline --prefix "C:\\my npm" C:\\t.tgz');
}
