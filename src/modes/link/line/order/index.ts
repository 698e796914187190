import type { Context } from '../../../../plan/context.ts';
import { arrangeAsGnu } from './gnu-line.ts';
import { recordAsGnu } from './gnu-record.ts';
import { withEveryMention } from './gnu-repeats.ts';
import type { LinkOrder } from './policy.ts';
import { USERS_ORDER } from './users.ts';

const GNU_ORDER: LinkOrder = {
  arrange: arrangeAsGnu,
  rearrange: withEveryMention,
  record: recordAsGnu,
  members: 'by-name',
};

export function orderOf({ config }: Context): LinkOrder {
  return config.hasGnuScript ? GNU_ORDER : USERS_ORDER;
}
