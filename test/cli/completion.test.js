// Presses Tab in real interactive shells.
import t from 'tap';
import { project } from '../support/project.js';

const SET_UP = {
  'bash --norc': '. "$ROOT/share/completions/tlibtool.bash"',
  'zsh -f': 'fpath=("$ROOT/share/completions" $fpath); autoload -U compinit; compinit -u -D; bindkey -e',
};
const COMPLETIONS = [
  ['--expl', '--explain'],
  ['--mo\tli', '--mode=link'],
  ['--tag=OBJCX', '--tag=OBJCXX'],
  ['--mode=link gcc -version-i', '--mode=link gcc -version-info'],
  ['--mode=compile gcc -prefer-n', '--mode=compile gcc -prefer-non-pic'],
  ['--inspect libf', '--inspect libfoo.la'],
];

/** Types each line on a terminal of its own, and waits for the file that the line ends by making. */
const TYPIST = String.raw`zmodload zsh/zpty
zpty shell $1; shift
for line do
  zpty -w shell "$line"
  repeat 600; do [[ -e ready ]] && break; while zpty -rt shell _; do :; done; sleep 0.05; done
  rm ready
done
zpty -d shell
`;

for (const [shell, setUp] of Object.entries(SET_UP)) {
  t.test(shell, async (t) => {
    // Ctrl-A goes to the start of the completed line, where echo turns it into a record.
    const typed = COMPLETIONS.map(([start]) => `tlibtool ${start}\t >>completed; touch ready\x01echo `);
    const p = project({ 'libfoo.la': '', typist: TYPIST }, { TERM: 'xterm' });
    p.sh(`zsh -f typist '${shell}' '${[`${setUp}; touch ready`, ...typed].join("' '")}'`);
    t.same(
      p.lines('cat completed'),
      COMPLETIONS.map(([, whole]) => `tlibtool ${whole}`),
    );
  });
}
