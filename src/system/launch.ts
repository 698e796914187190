// How this process was started: what bin/tlibtool saw before Node changed it.
import { fstatSync, readFileSync } from 'node:fs';
import { succeeds } from '../errors.ts';
import { decode } from '../formats/bytes.ts';
import { splitWords } from '../formats/shell.ts';
import { dirname, join } from '../paths.ts';
import { disk } from './disk.ts';
import { environment, host, startedWith } from './host/current.ts';
import { cacheFor } from './launcher-message.ts';

const { start, message } = startedWith;
const [softFileLimit, hardFileLimit] = splitWords(message.limits);
const [failedNumber = 0, failedStatus = 0] = splitWords(message.failed).map(Number);
const root = disk.real(dirname(dirname(host.fromUser(start))));

export const launch = {
  /** The directory that holds `bin`, `dist`, `platform` and `share`. */
  root,
  launcher: join(root, 'bin/tlibtool'),
  /** The open-file limit to give back to children, if Node has raised it. */
  fileLimit: softFileLimit === hardFileLimit ? undefined : softFileLimit,
  /** Open descriptors above 2, such as make's jobserver. */
  descriptors: splitWords(message.descriptors)
    .map(Number)
    .filter((fd) => succeeds(() => fstatSync(fd))),
  ignoredSignals: splitWords(message.ignored),
  cache: host.fromUser(cacheFor(message)),
  /** On Windows, the sh that called us, if one did. */
  shell: message.shell,
  recipe: message.recipe,
  top: message.top,
  linkCall: message.link,
  /** The tool that failed when a recipe ran it, by its place in the plan. */
  failedTool: message.failed ? { number: failedNumber, status: failedStatus } : undefined,
  reuseVerdict: message.verdict,
  /** In milliseconds, as the times of files are. */
  startedAt: Date.now() - process.uptime() * 1000,
  node: { path: process.execPath, version: process.version },
  processId: process.pid,
  /** fakeroot changes what Node is told of the user, but not what it is told of a file's owner. */
  userId: (environment.LD_PRELOAD ? disk.owner('/proc/self') : undefined) ?? process.geteuid?.() ?? 0,
};

export function messagesOfFailedLink(): string {
  return decode(readFileSync(8));
}

export function standardInput(): string {
  return decode(readFileSync(0));
}
