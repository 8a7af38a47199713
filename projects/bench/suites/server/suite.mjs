import { measureDrafts } from './drafts.mjs';
import { measureMemory } from './memory.mjs';
import { measurePage } from './page.mjs';

export default { page: measurePage, memory: measureMemory, drafts: measureDrafts };
