import { measureActions } from './actions.mjs';

export default { actions: measureActions };
