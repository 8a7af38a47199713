import { measureActions } from './actions.mjs';
import { measureBundle } from './bundle.mjs';
import { measurePaste } from './paste.mjs';

export default {
  '100k': () => measureActions({ count: 100_000, rounds: 5 }),
  million: () => measureActions({ count: 1_000_000, rounds: 3, stallAtMost: 0.1 }),
  paste: measurePaste,
  bundle: measureBundle,
};
