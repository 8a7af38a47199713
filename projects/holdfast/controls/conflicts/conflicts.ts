import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  output,
  signal,
  untracked,
  viewChild,
  viewChildren,
  ViewEncapsulation,
} from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';
import { Field, labelText } from 'ngx-holdfast/model';
import type { Conflict } from 'ngx-holdfast/remote';
import { Display } from '../display';
import { ElementIds } from '../element-ids';
import { Theme } from '../theme';
import { CONFLICT_TEXTS } from './texts';

const CHOICES = {
  changed: { mine: 'keepMine', theirs: 'useTheirs' },
  deletedByThem: { mine: 'addAgain', theirs: 'dropMyChanges' },
  deletedByMe: { mine: 'deleteAnyway', theirs: 'keepRow' },
} as const;

/**
 * Appears and takes the focus when a save meets someone else's changes. It shows both versions of
 * each field, and lets the person choose.
 *
 * ```html
 * <hf-conflicts [conflicts]="orders.conflicts(changes)" (resolved)="save()" />
 * ```
 */
@Component({
  selector: 'hf-conflicts',
  imports: [Display],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  templateUrl: './conflicts.html',
  styleUrl: './conflicts.css',
  host: { class: 'hf-themed' },
})
export class Conflicts {
  readonly conflicts = input.required<readonly Conflict[]>();
  /** The person has answered the last one. */
  readonly resolved = output<void>();

  private readonly box = viewChild<ElementRef<HTMLElement>>('box');
  private readonly items = viewChildren<ElementRef<HTMLElement>>('item');
  private readonly done = viewChild<ElementRef<HTMLElement>>('done');
  /** The place of the one that was just answered, whose buttons go and take the focus along. */
  private readonly answered = signal<number | undefined>(undefined);

  protected readonly id = inject(ElementIds).next();
  protected readonly texts = inject(ɵLocalization).textsOf(CONFLICT_TEXTS);
  protected readonly sides = ['mine', 'theirs'] as const;
  protected readonly choices = CHOICES;
  protected readonly isDone = computed(
    () => this.answered() !== undefined && !this.conflicts().length,
  );

  constructor() {
    inject(Theme);
    afterRenderEffect(() => this.box()?.nativeElement.focus());
    afterRenderEffect(() => {
      const [index, items] = [this.answered(), this.items()];
      if (index === undefined) return;
      const next = items[Math.min(index, items.length - 1)];
      (next ?? untracked(this.done))?.nativeElement.focus();
      if (next) this.answered.set(undefined);
    });
  }

  protected describe({ rows, kind, fields }: Conflict): string {
    const places = rows.map(({ model, key }) => `${model.name} ${Object.values(key).join(', ')}`);
    return [...places, ...(kind === 'changed' ? [this.labelOf(fields[0].field)] : [])].join(' › ');
  }

  protected labelOf(field: Field): string {
    return labelText(field.label);
  }

  protected sizeOf(list: unknown): number {
    return Array.isArray(list) ? list.length : 0;
  }

  protected choose(
    conflict: Conflict,
    side: 'mine' | 'theirs',
    index: number,
    click: MouseEvent,
  ): void {
    // The second half of a double click lands on the question that has moved up.
    if (click.detail > 1) return;
    const isLast = this.conflicts().length === 1;
    conflict.resolve(side);
    this.answered.set(index);
    if (isLast) this.resolved.emit();
  }

  /** The closing message has done its job once the focus moves on. */
  protected dismiss(): void {
    this.answered.set(undefined);
  }
}
