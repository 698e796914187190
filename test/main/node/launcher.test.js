// bin/tlibtool has to find the mode before Node runs. What it knows of our options is held to the table here.
import t from 'tap';
import { project } from '../../support/project.js';
import { load } from '../../support/source.js';

const { MODES, OPTIONS, parseOptions } = await load('options/');
const p = project();
const modeFound = (words) =>
  p.sh(
    `eval "$(sed -n '/^tlt_survey()/,/^}/p' "$ROOT/bin/tlibtool")"; tlt_survey ${words.join(' ')}; echo "$tlt_mode"`,
  );

t.test('the launcher and the parser agree on the mode, around every option in every form', async (t) => {
  const forms = OPTIONS.filter(({ obeyedBy }) => obeyedBy.includes('mode')).flatMap(
    ({ spellings, aliases = [], value }) =>
      [...spellings, ...aliases].flatMap((name) => {
        // A value that is also the start of a mode's name, where the option allows one.
        const word = value === 'WHICH' ? 'error' : 'clean';
        return value ? [[name, word], ...(name.startsWith('--') ? [[`${name}=${word}`]] : [])] : [[`'${name}'`]];
      }),
  );
  for (const form of forms) {
    for (const words of [
      [...form, 'execute', 'link'],
      ['--mode=execute', ...form, 'link', '--mode=clean'],
    ]) {
      const { mode } = parseOptions(
        words.map((word) => word.replaceAll("'", '')),
        () => undefined,
      );
      t.equal(modeFound(words), mode, words.join(' '));
    }
  }
});

t.test('and on what each start of a name means', async (t) => {
  const starts = MODES.filter((mode) => mode === 'execute').flatMap((mode) => [1, 2, 7].map((n) => mode.slice(0, n)));
  for (const start of starts) t.equal(p.sh(`tlibtool --warnings none ${start} echo hi`), 'hi');
});
