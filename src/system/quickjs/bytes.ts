import type { Bytes } from '../runtime.ts';
import { native } from './native.ts';

const { start, update, finish } = native.digests;

export const nativeBytes: Bytes = {
  ...native.bytes,
  startDigest(algorithm, length) {
    let state = start(algorithm);
    return Promise.resolve({
      update: (bytes) => void (state = update(state, bytes)),
      finish: () => finish(state, length),
    });
  },
};
