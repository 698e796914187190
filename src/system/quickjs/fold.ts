import type { Fold } from '../runtime.ts';
import { native } from './native.ts';

export const fold: Fold = native.bytes.fold;
