// The package as a user gets it: a clone, and the releases of npm that may install it.
import { readFileSync } from 'node:fs';
import { project, ROOT } from '../support/project.js';

/** npm needs the user's own configuration and cache, but not the settings of the npm that runs these tests. */
export const NPM_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(execpath|package|lifecycle|config_(local_|global_)?prefix)|NODE_OPTIONS|TAP)/.test(name),
  ),
);

export const NPM_RELEASES = [10, 11, 12];

/** The README's first `sh` block. */
export const [README_INSTALL] = Array.from(
  readFileSync(`${ROOT}/README.md`, 'utf8').matchAll(/^```sh\n(.*?)\n```/gms),
  ([, lines]) => lines,
);

/** sh that makes a copy of the checkout with nothing built. */
export const cloneInto = (directory) =>
  `mkdir ${directory}; (cd "$ROOT" && tar cf - --exclude=node_modules --exclude=./dist --exclude=./build --exclude=.git --exclude=.tap .) | tar xf - -C ${directory}`;

/** The directory of the newest npm with this major number. */
export function npmOf(major) {
  const p = project();
  p.sh(`npm pack --silent npm@${major}; tar xf npm-*.tgz`, NPM_ENV);
  return p.path('package');
}
