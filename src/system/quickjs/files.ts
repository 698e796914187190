import type { Files } from '../runtime.ts';
import { native } from './native.ts';

export const files: Files = native.files;
