import { chromium } from './chromium.ts';
import { firefox } from './firefox.ts';
import { webkit } from './webkit.ts';

/**
 * `start(profile, url, display)` gives a browser that shows `url`. Keys go to the tab that was
 * opened last. `standIns` names the faults that an engine cannot be made to have for real.
 */
export const ENGINES = { chromium, firefox, webkit };
