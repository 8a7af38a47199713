import { measureActions } from './actions.mjs';
import { measureBundle } from './bundle.mjs';

export default {
  '100k': () => measureActions({ count: 100_000, rounds: 5 }),
  million: () => measureActions({ count: 1_000_000, rounds: 3, stallAtMost: 0.1 }),
  bundle: measureBundle,
};
