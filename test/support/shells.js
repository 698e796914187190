// Every sh that the launcher and its recipes must work under, each as the words that start it.
import { mkdirSync, symlinkSync } from 'node:fs';
import which from 'which';
import { conda, needsConda } from './conda.js';

/** bash behaves otherwise under the name sh, so each release comes twice. `OTHER_SHELL` names one more to try. */
export function allShells(directory) {
  const bashes = [
    which.sync('bash'),
    ...(needsConda().skip ? [] : ['4.4', '5.1'].map((n) => conda(`bash/${n}/bin/bash`))),
  ];
  const both = [...bashes, process.env.OTHER_SHELL].filter(Boolean).flatMap((path, at) => {
    mkdirSync(`${directory}/${at}`, { recursive: true });
    symlinkSync(path, `${directory}/${at}/sh`);
    return [path, `${directory}/${at}/sh`];
  });
  const shells = ['dash', 'ksh93', 'mksh', 'yash', 'zsh', 'zsh --emulate sh', 'busybox sh', ...both];
  // This throws for one that is missing, which a test might otherwise wait for.
  for (const shell of shells) which.sync(shell.split(' ')[0]);
  return shells;
}
