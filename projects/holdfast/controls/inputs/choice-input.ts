import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { ɵisBlank, labelText } from 'ngx-holdfast/model';
import { EditorState } from '../editor/editor-state';
import { Lookups } from '../lookups';
import { injectTexts } from '../texts';
import { Wired } from './wired';

/** A dropdown, radio buttons, or checkboxes for several values. */
@Component({
  selector: 'hf-choice-input',
  imports: [Wired],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let field = editor.field();
    @let isOff = editor.disabled() || editor.readOnly();
    @if (field.kind === 'select') {
      <select
        #select
        hfWired
        class="hf-box"
        [disabled]="isOff"
        (change)="editor.setValue(choices()[select.selectedIndex - 1]?.value)"
      >
        <option value="" [selected]="!chosen().length">{{ editor.placeholder() }}</option>
        @for (choice of choices(); track choice.value) {
          <option [value]="choice.value" [selected]="chosen().includes(choice.value)">
            {{ choice.label }}
          </option>
        }
      </select>
    } @else {
      <div
        hfWired
        class="hf-choices"
        [attr.role]="field.kind === 'radio' ? 'radiogroup' : 'group'"
        [attr.aria-labelledby]="editor.id + '-label'"
      >
        @for (choice of choices(); track choice.value) {
          <label>
            <input
              [type]="field.kind === 'radio' ? 'radio' : 'checkbox'"
              [name]="editor.id"
              [checked]="chosen().includes(choice.value)"
              [disabled]="isOff"
              (change)="toggle(choice.value)"
            />
            {{ choice.label }}
          </label>
        }
      </div>
    }
    @if (items() === 'failed' && field.lookup; as lookup) {
      <div class="hf-message" role="alert">
        {{ texts().lookupFailed }}
        <button type="button" class="hf-link" (click)="lookups.load(lookup)">
          {{ texts().retry }}
        </button>
      </div>
    }
  `,
})
export class ChoiceInput {
  protected readonly editor = inject(EditorState);
  protected readonly lookups = inject(Lookups);
  protected readonly texts = injectTexts();
  protected readonly items = computed(() => this.lookups.itemsOf(this.editor.field()));

  protected readonly chosen = computed((): unknown[] => {
    const value = this.editor.value();
    return Array.isArray(value) ? [...(value as unknown[])] : ɵisBlank(value) ? [] : [value];
  });

  /** A value that is no longer offered, or not loaded yet, is still shown. */
  protected readonly choices = computed(() => {
    const items = this.items();
    const offered =
      typeof items === 'string'
        ? []
        : items.map(({ value, label }) => ({ value, label: labelText(label) }));
    const others = this.chosen().filter((value) => !offered.some((each) => each.value === value));
    return [
      ...offered,
      ...others.map((value) => ({
        value,
        label: this.lookups.labelOf(this.editor.field(), value),
      })),
    ];
  });

  protected toggle(toggled: unknown): void {
    if (this.editor.field().kind === 'radio') return this.editor.setValue(toggled);
    const values = this.choices().map(({ value }) => value);
    this.editor.setValue(
      values.filter((value) => this.chosen().includes(value) !== (value === toggled)),
    );
  }
}
