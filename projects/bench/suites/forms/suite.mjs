import { measureKeystroke } from './keystroke.mjs';

export default { keystroke: measureKeystroke };
