import {
  ChangeDetectionStrategy,
  Component,
  ComponentRef,
  computed,
  effect,
  inject,
  Injectable,
  signal,
  untracked,
} from '@angular/core';
import { Engine } from '../engine/engine';
import { Remainders, UnsentWork } from '../tasks/unsent-work';
import { Overlays } from '../ui/overlays';
import { injectTexts } from '../ui/texts';

@Component({
  selector: 'hf-unsent-notice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: '../ui/panel.css',
  template: `
    <div class="hf-panel hf-floating" role="alert">
      <p>
        <strong>{{ texts().sentTitle }}</strong>
        {{ texts().sentRest }}
      </p>
      @for (left of notices.shown(); track left.work) {
        <p>
          <strong>{{ left.title }}</strong>
          <small class="hf-preview" dir="auto">{{ left.work.preview }}</small>
        </p>
      }
      <div class="hf-actions">
        <button type="button" (click)="notices.dismiss()">{{ texts().dismiss }}</button>
      </div>
    </div>
  `,
})
class UnsentNotice {
  protected readonly notices = inject(UnsentNotices);
  protected readonly texts = injectTexts();
}

/** Tells the person when a request has succeeded without what they changed meanwhile. */
@Injectable({ providedIn: 'root' })
export class UnsentNotices {
  private readonly engine = inject(Engine);
  private readonly remainders = inject(Remainders);
  private readonly dismissed = signal<readonly UnsentWork[]>([]);

  readonly shown = computed(() =>
    this.engine.tasks().flatMap((task) => {
      const work = this.remainders.of(task);
      return work && !this.dismissed().includes(work) ? { title: task.settings.title, work } : [];
    }),
  );

  constructor() {
    const overlays = inject(Overlays);
    const isNeeded = computed(() => this.shown().length > 0);
    let notice: ComponentRef<UnsentNotice> | undefined;
    effect(() => {
      notice?.destroy();
      notice = isNeeded() ? untracked(() => overlays.show(UnsentNotice)) : undefined;
    });
  }

  dismiss(): void {
    const works = this.shown().map(({ work }) => work);
    this.dismissed.update((known) => [...known, ...works]);
  }
}
