// What bin/tlibtool saw before Node changed it, and what it found when it looked for a recipe.
import { succeeds } from '../../errors.ts';
import { splitWords } from '../../formats/shell.ts';
import { files } from './files.ts';
import { launcherMessage as message } from './self.ts';

const [softFileLimit, hardFileLimit] = splitWords(message.limits);

export const launch = {
  /** The open-file limit to give back to children, if Node has raised it. */
  fileLimit: softFileLimit === hardFileLimit ? undefined : softFileLimit,
  /** Open descriptors above 2, such as make's jobserver. */
  descriptors: splitWords(message.descriptors)
    .map(Number)
    .filter((fd) => succeeds(() => files.statusOf(fd))),
  ignoredSignals: splitWords(message.ignored),
  recipe: message.recipe,
  top: message.top,
};
