import { Injector } from '@angular/core';
import { Engine } from '../engine/engine';
import { SAVE_TIMEOUT_MS } from '../leaving/unload-prompt';

/** Stores all tasks, and takes in what other tabs have stored. A store that fails or hangs does not stop it. */
export async function settleDrafts(injector: Injector): Promise<void> {
  const engine = injector.get(Engine);
  await engine.within(
    SAVE_TIMEOUT_MS,
    engine.saveNow().then(() => engine.workspace.sync()),
  );
}
