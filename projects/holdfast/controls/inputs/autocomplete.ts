import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  DOCUMENT,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { Option, ɵisBlank, labelText } from 'ngx-holdfast/model';
import { EditorState } from '../editor/editor-state';
import { isComposing } from '../keys';
import { Lookups } from '../lookups';
import { injectTexts } from '../texts';
import { DropDown } from './drop-down';
import { Suggestions } from './suggestions';
import { Wired } from './wired';

/** A combobox over options or a lookup. Text that is no item yet stays, as text that does not parse. */
@Component({
  selector: 'hf-autocomplete',
  imports: [DropDown, Wired],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './autocomplete.html',
})
export class Autocomplete {
  private readonly lookups = inject(Lookups);
  private readonly document = inject(DOCUMENT);
  private readonly suggestions = new Suggestions(this.lookups);
  private readonly texts = injectTexts();

  protected readonly editor = inject(EditorState);
  protected readonly labelText = labelText;
  protected readonly isOpen = signal(false);

  protected readonly items = computed(() => {
    const items = this.suggestions.items();
    return typeof items === 'string' || !this.isOpen() ? [] : items;
  });
  protected readonly active = linkedSignal(() => (this.items(), -1));

  protected readonly text = computed(() => {
    const value = this.editor.value();
    return ɵisBlank(value) ? this.editor.text() : this.lookups.labelOf(this.editor.field(), value);
  });

  protected readonly status = computed(() => {
    const [items, texts] = [this.suggestions.items(), this.texts()];
    if (!this.isOpen()) return '';
    if (typeof items === 'string')
      return items === 'loading' ? texts.searching : texts.lookupFailed;
    return items.length
      ? texts.matches(items.length.toLocaleString(this.editor.locale()))
      : texts.noMatches;
  });

  constructor() {
    inject(DestroyRef).onDestroy(() => this.suggestions.cancel());
  }

  protected type(text: string): void {
    this.editor.setText(text);
    this.open();
  }

  protected open(): void {
    if (this.editor.readOnly()) return;
    this.isOpen.set(true);
    this.suggestions.search(this.editor.field(), this.editor.unparsed() ?? '');
  }

  protected choose({ value }: Option): void {
    this.editor.setValue(value);
    this.close();
  }

  protected leave(): void {
    const text = this.editor.unparsed();
    const match = text === undefined ? undefined : this.suggestions.match(text);
    if (match) this.choose(match);
    else this.close();
  }

  protected onKey(event: KeyboardEvent): void {
    if (isComposing(event)) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const items = this.items();
    const item = items[this.active()] ?? (items.length === 1 ? items[0] : undefined);
    if (step && (!this.isOpen() || this.suggestions.items() === 'failed')) this.open();
    else if (step) this.move(step);
    else if (!this.isOpen() || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    else if (event.key === 'Enter' && item) this.choose(item);
    else this.leave();
    event.preventDefault();
    event.stopPropagation();
  }

  private move(step: number): void {
    const { length } = this.items();
    if (!length) return;
    this.active.update((index) =>
      index < 0 && step < 0 ? length - 1 : (index + step + length) % length,
    );
    this.document
      .getElementById(`${this.editor.id}-item-${this.active()}`)
      ?.scrollIntoView({ block: 'nearest' });
  }

  private close(): void {
    this.isOpen.set(false);
    this.suggestions.cancel();
  }
}
