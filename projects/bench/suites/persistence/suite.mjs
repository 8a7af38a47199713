import { measureBundle } from './bundle.mjs';
import { measureEdits } from './edits.mjs';
import { measureLongSession } from './long-session.mjs';
import { measureRestore } from './restore.mjs';

export default {
  edits: measureEdits,
  restore: measureRestore,
  'long-session': measureLongSession,
  bundle: measureBundle,
};
