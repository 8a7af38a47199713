import { NgComponentOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  inject,
  Injector,
  runInInjectionContext,
  signal,
  ElementRef,
  viewChild,
  Type,
} from '@angular/core';
import { DraftsService, ERROR_BANNER } from 'ngx-holdfast';
import {
  BootstrapErrorBanner,
  bootstrapExitDialog,
  BootstrapRestorePrompt,
} from 'ngx-holdfast/bootstrap';
import { WidgetCard } from './widget-card';

@Component({
  selector: 'app-recovery-section',
  imports: [NgComponentOutlet, WidgetCard],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-widget-card
      heading="Exit dialog, restore prompt and error banner"
      hint="Bootstrap versions of the built-in ones. Here they show samples, and only tell what you chose."
    >
      <div class="d-flex flex-wrap gap-2">
        <button type="button" class="btn btn-outline-secondary" (click)="showExit()">
          Exit dialog
        </button>
        <button type="button" class="btn btn-outline-secondary" (click)="shown.set(prompt)">
          Restore prompt
        </button>
        <button type="button" class="btn btn-outline-secondary" #opener (click)="shown.set(banner)">
          Error banner
        </button>
      </div>
      <ng-container *ngComponentOutlet="shown(); injector: samples" />
      <p class="mt-3 mb-0" role="status">{{ outcome() }}</p>
    </app-widget-card>
  `,
})
export class RecoverySection {
  private readonly left = new AbortController();
  private readonly opener = viewChild.required<ElementRef<HTMLElement>>('opener');

  protected readonly prompt = BootstrapRestorePrompt;
  protected readonly banner = BootstrapErrorBanner;
  protected readonly shown = signal<Type<unknown> | null>(null);
  protected readonly outcome = signal('');
  protected readonly samples = Injector.create({
    parent: inject(Injector),
    providers: [
      {
        provide: DraftsService,
        useValue: {
          offered: signal([{ title: 'Passage plan', savedAt: new Date(Date.now() - 600_000) }]),
          preview: async () => 'Leave Visby at dawn · 42 miles',
          restore: async () => this.tell('restore'),
          discard: async () => this.tell('discard'),
          postpone: () => this.tell('later'),
        },
      },
      {
        provide: ERROR_BANNER,
        useValue: {
          state: () => 'saved',
          reload: () => this.tell('reload'),
          dismiss: () => this.tell('dismiss'),
        },
      },
    ],
  });

  constructor() {
    inject(DestroyRef).onDestroy(() => this.left.abort());
  }

  protected async showExit(): Promise<void> {
    const request = { key: 'sample', dirty: true, sending: false, signal: this.left.signal };
    this.tell(await runInInjectionContext(this.samples, () => bootstrapExitDialog(request)));
  }

  private tell(choice: string): void {
    if (this.shown() === this.banner) this.opener().nativeElement.focus();
    this.shown.set(null);
    this.outcome.set(`You chose "${choice}".`);
  }
}
