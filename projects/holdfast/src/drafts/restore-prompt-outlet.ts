import { ComponentRef, computed, effect, inject, untracked } from '@angular/core';
import { Page } from '../engine/page';
import { OPTIONS } from '../setup/options';
import { Overlays } from '../ui/overlays';
import { DraftsService } from './drafts.service';
import { RestorePrompt } from './restore-prompt';

const served = new WeakSet<DraftsService>();

/** Keeps the restore prompt on the page for as long as there are drafts to decide on. */
export function showRestorePrompt(): void {
  const { restore, restorePrompt = RestorePrompt } = inject(OPTIONS);
  const [drafts, overlays] = [inject(DraftsService), inject(Overlays)];
  if (!restorePrompt || restore === 'manual' || !inject(Page).window || served.has(drafts)) return;
  served.add(drafts);
  const isNeeded = computed(() => !overlays.isHeldBack() && drafts.offered().length > 0);
  let prompt: ComponentRef<unknown> | undefined;
  effect(() => {
    prompt = isNeeded() ? untracked(() => overlays.show(restorePrompt)) : void prompt?.destroy();
  });
}
