import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { SaveStatus } from 'ngx-holdfast/storage';
import { DraftsService } from '../drafts/drafts.service';
import { Engine } from '../engine/engine';
import { keyOf, TaskKey } from '../tasks/define-task';
import { TasksStateService } from '../tasks/tasks-state.service';
import { injectTexts } from './texts';

/**
 * Shows whether work is saved, with a Save now button.
 *
 * ```html
 * <hf-save-indicator />
 * ```
 */
@Component({
  selector: 'hf-save-indicator',
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: './save-indicator.css',
  host: { '[attr.data-status]': 'status()' },
  template: `
    <span class="hf-state">{{ label() }}</span>
    <span class="hf-announcement" role="status">{{ announcement() }}</span>
    @if (saveNow()) {
      <button type="button" (click)="save()">{{ texts().saveNow }}</button>
      @if (status() === 'not-saved') {
        <button type="button" (click)="download()">{{ texts().downloadDraft }}</button>
      }
    }
  `,
})
export class SaveIndicator {
  /** The task to show. Without it, all tasks. */
  readonly task = input<TaskKey>();
  /** Whether to show the Save now button, and Download while the work is not saved. */
  readonly saveNow = input(true);

  private readonly tasks = inject(TasksStateService);
  private readonly drafts = inject(DraftsService);
  private readonly engine = inject(Engine);
  private readonly result = signal('');

  protected readonly texts = injectTexts();
  protected readonly status = computed<SaveStatus>(() => {
    const task = this.task();
    if (task === undefined) return this.tasks.status();
    const open = this.engine.workspace.track().tasks.get(keyOf(task));
    return open?.track().status ?? (this.tasks.ready() ? 'saved' : 'loading');
  });
  protected readonly label = computed(() => {
    const status = this.status();
    const texts = this.texts();
    return status === 'not-saved' ? texts.notSaved : texts[status];
  });
  /** A screen reader hears of trouble, and of the result of Save now, but not of each keystroke. */
  protected readonly announcement = computed(() =>
    ['not-saved', 'fallback'].includes(this.status()) ? this.label() : this.result(),
  );

  protected async download(): Promise<void> {
    const task = this.task();
    const isUnsaved = (key: string) =>
      (task === undefined || keyOf(task) === key) &&
      this.engine.workspace.tasks.get(key)?.status === 'not-saved';
    for (const draft of this.drafts.list()) {
      if (draft.condition === 'current' && isUnsaved(draft.key)) await this.drafts.download(draft);
    }
  }

  protected async save(): Promise<void> {
    this.result.set('');
    // A failure shows in the status.
    await this.tasks.save().catch(() => undefined);
    if (this.status() === 'saved') this.result.set(this.label());
  }
}
