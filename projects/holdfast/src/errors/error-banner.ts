import {
  ChangeDetectionStrategy,
  Component,
  ComponentRef,
  computed,
  inject,
  InjectionToken,
  provideAppInitializer,
  Type,
} from '@angular/core';
import { Engine } from '../engine/engine';
import { Page } from '../engine/page';
import { UnloadPrompt } from '../leaving/unload-prompt';
import { StateRecoveryFeature } from '../setup/provide-state-recovery';
import { Overlays } from '../ui/overlays';
import { injectTexts } from '../ui/texts';
import { ErrorRelay } from './error-relay';

/** What an error banner can inject. */
export interface ErrorBannerControls {
  /** Whether all work would come back after a reload. Reactive. */
  state(): 'saving' | 'saved' | 'not-saved';
  reload(): void;
  dismiss(): void;
}

export const ERROR_BANNER = new InjectionToken<ErrorBannerControls>('Holdfast error banner');

@Component({
  selector: 'hf-error-banner',
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: '../ui/panel.css',
  template: `
    <div class="hf-panel hf-floating hf-alarm" role="alert">
      <p>
        <strong>{{ texts().errorTitle }}</strong>
        {{ message() }}
      </p>
      <div class="hf-actions">
        <button type="button" [class.hf-primary]="isSaved()" (click)="banner.reload()">
          {{ texts().reload }}
        </button>
        <button type="button" (click)="banner.dismiss()">{{ texts().dismiss }}</button>
      </div>
    </div>
  `,
})
export class DefaultErrorBanner {
  protected readonly banner = inject(ERROR_BANNER);
  protected readonly texts = injectTexts();
  protected readonly isSaved = computed(() => this.banner.state() === 'saved');
  protected readonly message = computed(() => {
    const { errorSaving, errorSaved, errorNotSaved } = this.texts();
    return { saving: errorSaving, saved: errorSaved, 'not-saved': errorNotSaved }[
      this.banner.state()
    ];
  });
}

/** Shows a banner after an error: whether the work is saved, Reload and Dismiss. */
export function withErrorBanner(
  component: Type<unknown> = DefaultErrorBanner,
): StateRecoveryFeature {
  const providers = [provideAppInitializer(() => showOnErrors(component))];
  return { ɵname: 'withErrorBanner', ɵproviders: providers };
}

function showOnErrors(component: Type<unknown>): void {
  const [engine, page] = [inject(Engine), inject(Page)];
  const [overlays, prompt] = [inject(Overlays), inject(UnloadPrompt)];
  if (!page.window) return;
  let banner: ComponentRef<unknown> | undefined;
  const controls: ErrorBannerControls = {
    state: computed(() => {
      if (engine.isSafe()) return 'saved';
      const statuses = engine.tasks().map((task) => task.status);
      return statuses.includes('saving') && !statuses.includes('not-saved')
        ? 'saving'
        : 'not-saved';
    }),
    reload: () => void prompt.saveAndLeave(() => page.reload()),
    dismiss: () => (banner = void banner?.destroy()),
  };
  inject(ErrorRelay).listeners.add(async (_error, saved) => {
    // Later, and by hand: after an error in a template, Angular's own pass may never get this far.
    await Promise.resolve();
    banner ??= overlays.show(component, {}, [{ provide: ERROR_BANNER, useValue: controls }]);
    await saved;
    banner?.changeDetectorRef.detectChanges();
  });
}
