import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  contentChild,
  input,
  output,
  TemplateRef,
} from '@angular/core';
import { ɵinjectLocale } from 'ngx-holdfast';
import { injectFocus } from '../focus';
import { injectTexts } from '../texts';
import { injectQueryTexts } from './texts';

/** The frame of the sort, group and total editors: lines to add, remove and move up. */
@Component({
  selector: 'hf-item-list',
  imports: [NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <fieldset class="hf-tool">
      <legend class="hf-label">{{ label() }}</legend>
      @for (item of items(); track $index) {
        <div
          class="hf-line"
          role="group"
          [attr.aria-label]="texts().row(($index + 1).toLocaleString(locale()))"
        >
          <div class="hf-parts">
            <ng-container *ngTemplateOutlet="line(); context: { index: $index }" />
          </div>
          @if (items().length > 1) {
            <button
              type="button"
              class="hf-icon hf-up"
              [attr.aria-label]="texts().moveUp"
              [attr.aria-disabled]="$first"
              (click)="moveUp($index)"
            >
              <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m4 10 4-4 4 4" /></svg>
            </button>
          }
          <button
            type="button"
            class="hf-icon"
            [attr.aria-label]="queryTexts().remove"
            (click)="remove($index)"
          >
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m4 4 8 8M12 4l-8 8" /></svg>
          </button>
        </div>
      }
      <button
        type="button"
        class="hf-link hf-add"
        [attr.aria-disabled]="next() === undefined"
        (click)="add()"
      >
        {{ addLabel() }}
      </button>
    </fieldset>
  `,
})
export class ItemList<Item> {
  readonly label = input.required<string>();
  readonly addLabel = input.required<string>();
  readonly items = input.required<readonly Item[]>();
  /** What Add adds. Nothing when there is no more to add. */
  readonly next = input.required<Item | undefined>();
  readonly itemsChange = output<Item[]>();

  private readonly focus = injectFocus();

  protected readonly line = contentChild.required(TemplateRef);
  protected readonly texts = injectTexts();
  protected readonly queryTexts = injectQueryTexts();
  protected readonly locale = ɵinjectLocale();

  protected add(): void {
    const next = this.next();
    if (next === undefined) return;
    this.itemsChange.emit([...this.items(), next]);
    this.focus('.hf-parts > :first-child select');
  }

  protected remove(index: number): void {
    this.itemsChange.emit(this.items().toSpliced(index, 1));
    this.focus('.hf-add');
  }

  protected moveUp(index: number): void {
    if (!index) return;
    const items = this.items();
    this.itemsChange.emit(items.toSpliced(index - 1, 2, items[index], items[index - 1]));
    this.focus('.hf-up', index - 1);
  }
}
