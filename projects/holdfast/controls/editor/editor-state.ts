import { computed, inject, linkedSignal, Signal } from '@angular/core';
import { ɵFILE_PROBLEMS, ɵinjectLocale } from 'ngx-holdfast';
import { ɵValidation } from 'ngx-holdfast/forms';
import { Field, parseText, ɵeditText, ɵisBlank, labelText } from 'ngx-holdfast/model';
import { ElementIds } from '../element-ids';
import { injectTexts } from '../texts';
import { datePattern } from './date-pattern';
import { EditorContext } from './editor-context';
import { Input, Slot } from './slot';

/** All that an editor knows and does, apart from its template. */
export class EditorState extends EditorContext {
  readonly id = inject(ElementIds).next();
  readonly locale = ɵinjectLocale();

  private readonly validation = inject(ɵValidation);
  private readonly texts = injectTexts();
  /** Absent in an application that stores nothing. */
  private readonly fileProblemOf = inject(ɵFILE_PROBLEMS, { optional: true });
  /** Text that was restored, and does not parse, needs no visit to show its issue. */
  private readonly visit = linkedSignal({
    source: () => [this.slot(), this.slot().lineage()],
    computation: (): 'none' | 'typing' | 'left' => 'none',
  });

  /** A pending change that equals its original is dropped, and the spelling with it. */
  private readonly lastTyped = linkedSignal({
    source: () => this.slot(),
    computation: (): string | undefined => undefined,
  });

  readonly value = computed(() => this.slot().value() ?? null);
  readonly unparsed = computed(() => (ɵisBlank(this.value()) ? this.slot().unparsed() : undefined));

  readonly text = computed(() => {
    const [typed, value] = [this.slot().typed() ?? this.lastTyped(), this.value()];
    const isCurrent = typed !== undefined && this.read(typed).value === value;
    return this.unparsed() ?? (isCurrent ? typed : ɵeditText(this.field(), value, this.locale()));
  });

  readonly message = computed(() => {
    const [slot, visit] = [this.slot(), this.visit()];
    const isShown =
      visit === 'left' || slot.revealed() || (visit === 'none' && this.unparsed() !== undefined);
    const issue = isShown ? slot.issues().at(0) : undefined;
    return issue ? this.validation.messageOf(issue, this.field()) : '';
  });

  /** What is wrong with storing an attached file. It is no issue, since the file can still be sent. */
  readonly warning = computed(() => {
    if (this.field().type !== 'file') return '';
    const { row, name } = this.slot().place();
    const problem = this.fileProblemOf?.(row, name);
    if (!problem) return '';
    const { fileNotSaved, fileMissing } = this.texts();
    return problem === 'not-saved' ? fileNotSaved : fileMissing;
  });

  readonly invalid = computed(() => !!this.message());
  readonly readOnly = computed(() => this.field().readOnly);
  readonly label = computed(() => labelText(this.field().label));
  readonly hint = computed(() => labelText(this.field().hint));
  readonly describedBy = computed(() =>
    this.invalid() || this.warning()
      ? `${this.id}-message`
      : this.hint()
        ? `${this.id}-hint`
        : null,
  );

  readonly placeholder = computed(() => {
    const { placeholder, kind } = this.field();
    return labelText(placeholder) ?? datePattern(kind, this.locale()) ?? null;
  });

  constructor(
    readonly field: Signal<Field>,
    private readonly slot: Signal<Slot>,
    readonly disabled: Signal<boolean>,
  ) {
    super();
  }

  setValue(value: unknown): void {
    this.write({ value: value ?? this.slot().empty() }, false);
  }

  /** For a slider or a colour, whose many values while it is dragged are one step. */
  slide(value: unknown): void {
    this.write({ value }, true);
  }

  setText(text: string): void {
    this.write(this.read(text), true);
  }

  leave(): void {
    this.visit.set('left');
    // An ISO date means the same everywhere, so it need not be put into the local form.
    this.slot().leave(this.field().type === 'date' && this.text() === this.value());
    this.lastTyped.set(undefined);
  }

  private write(input: Input, isTyping: boolean): void {
    if (this.disabled() || this.readOnly()) return;
    if (this.visit() === 'none' && !this.invalid()) this.visit.set('typing');
    this.lastTyped.set(input.typed);
    this.slot().write(input, isTyping);
  }

  private read(text: string): Input {
    const field = this.field();
    const empty = () => this.slot().empty();
    if (field.type === 'text') return { value: text || empty() };
    if (!text.trim()) return { value: empty(), typed: text || undefined };
    const parsed = field.type === 'choice' ? undefined : parseText(field, text, this.locale());
    return parsed?.ok ? { value: parsed.value, typed: text } : { value: empty(), unparsed: text };
  }
}
