import type { Context } from '../../../../plan/context.ts';
import { GNU_ORDER } from './gnu.ts';
import type { LinkOrder } from './policy.ts';
import { USERS_ORDER } from './users.ts';

export function orderOf({ config }: Context): LinkOrder {
  return config.hasGnuScript ? GNU_ORDER : USERS_ORDER;
}
