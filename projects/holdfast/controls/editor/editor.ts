import { NgTemplateOutlet } from '@angular/common';
import {
  AfterViewInit,
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  computed,
  DoCheck,
  effect,
  ElementRef,
  forwardRef,
  inject,
  input,
  signal,
  TemplateRef,
  untracked,
  ViewEncapsulation,
} from '@angular/core';
import {
  AbstractControl,
  ControlValueAccessor,
  NG_VALIDATORS,
  NG_VALUE_ACCESSOR,
  ValidationErrors,
  Validator,
} from '@angular/forms';
import { ɵinjectLocale } from 'ngx-holdfast';
import { ɵValidation } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';
import { Autocomplete } from '../inputs/autocomplete';
import { ChoiceInput } from '../inputs/choice-input';
import { DatePicker } from '../inputs/date-picker';
import { FileInput } from '../inputs/file-input';
import { TextBox } from '../inputs/text-box';
import { Wired } from '../inputs/wired';
import { Display } from '../display';
import { FOCUSABLE } from '../focus';
import { Theme } from '../theme';
import { CustomControl } from './custom-control';
import { EditorContext } from './editor-context';
import { EditorOutlet } from './editor-outlet';
import { editorFor, EDITORS } from './editor-registry';
import { EditorState } from './editor-state';
import { FormSlot } from './form-slot';
import { FieldInput, resolveField } from './resolve-field';
import { RowSlot } from './row-slot';

export interface FieldTemplateContext<Row = unknown, Value = unknown> {
  readonly $implicit: EditorContext<Value>;
  readonly row: Row;
}

/**
 * The right input for a field, with its label, hint and message.
 *
 * ```html
 * <hf-editor [model]="ORDER" [row]="order" field="Freight" />
 * <hf-editor [field]="{ kind: 'date', label: 'Due' }" [(ngModel)]="due" />
 * ```
 */
@Component({
  selector: 'hf-editor',
  imports: [
    Autocomplete,
    ChoiceInput,
    CustomControl,
    DatePicker,
    Display,
    EditorOutlet,
    FileInput,
    NgTemplateOutlet,
    TextBox,
    Wired,
  ],
  providers: [
    { provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => Editor), multi: true },
    { provide: NG_VALIDATORS, useExisting: forwardRef(() => Editor), multi: true },
    { provide: FormSlot, useFactory: () => inject(Editor)['formSlot'] },
  ],
  viewProviders: [
    { provide: EditorState, useFactory: () => inject(Editor)['editor'] },
    { provide: EditorContext, useExisting: EditorState },
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  templateUrl: './editor.html',
  styleUrl: './editor.css',
  host: { class: 'hf-themed', '[attr.data-hf-secret]': 'editor.field().secret || null' },
})
export class Editor implements AfterViewInit, ControlValueAccessor, DoCheck, Validator {
  /** A field's name in {@link model}, or its description. */
  readonly field = input.required<FieldInput>();
  readonly model = input<Model<object>>();
  /** The tracked row to edit. Without it, bind the editor to a form. */
  readonly row = input<object>();
  /** Shown in place of the input. */
  readonly template = input<TemplateRef<FieldTemplateContext>>();

  private readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly validation = inject(ɵValidation);
  private readonly editors = inject(EDITORS, { optional: true });
  private readonly isDisabled = signal(false);
  private readonly isOnScreen = signal(false);
  private readonly resolved = computed(() => resolveField(this.field(), this.model()));
  private readonly formSlot = new FormSlot(this.resolved, ɵinjectLocale());
  private readonly control = signal<AbstractControl | undefined>(undefined);
  private readonly changeDetector = inject(ChangeDetectorRef);

  private onRulesChange?: () => void;
  /** The text that did not parse when the form last asked for errors. */
  private validatedText?: string;

  private readonly slot = computed(() => {
    const [model, row, field] = [this.model(), this.row(), this.resolved()];
    if (!row) return this.formSlot;
    if (!model)
      throw new Error(
        `[holdfast] The editor of "${field.name}" has a [row]. Also give its [model].`,
      );
    return untracked(() => new RowSlot(this.validation.checkOf(model, row), field));
  });

  protected readonly editor = new EditorState(this.resolved, this.slot, this.isDisabled);
  protected readonly custom = computed(() =>
    editorFor(this.editors, this.resolved(), this.model()?.name),
  );
  protected readonly isGroup = computed(() =>
    ['radio', 'multiSelect'].includes(this.resolved().kind),
  );

  constructor() {
    inject(Theme);
    this.element.addEventListener('focusout', ({ target, relatedTarget }) => {
      // The focus has not moved when it is the window that has lost it.
      const stays = this.element.ownerDocument.activeElement === target;
      if (!stays && !this.element.contains(relatedTarget as Node | null))
        untracked(() => this.editor.leave());
    });
    effect((onCleanup) => {
      const slot = this.slot();
      if (slot instanceof RowSlot && this.isOnScreen()) {
        onCleanup(this.validation.register(slot.check, this.resolved().name, () => this.focus()));
      }
    });
    effect((onCleanup) => this.followControl(onCleanup));
    let checked: unknown;
    effect(() => {
      const field = this.resolved();
      if (field !== (checked ?? field)) untracked(() => this.onRulesChange?.());
      checked = field;
    });
    effect(() => this.followUnparsed());
  }

  focus(): void {
    const checked = this.element.querySelector<HTMLElement>('[type=radio]:checked');
    (checked ?? this.element.querySelector<HTMLElement>(FOCUSABLE))?.focus();
  }

  ngDoCheck(): void {
    this.formSlot.kept.follow();
  }

  ngAfterViewInit(): void {
    this.isOnScreen.set(true);
  }

  writeValue(value: unknown): void {
    untracked(() => this.formSlot.receive({ value }));
  }

  registerOnChange(listener: (value: unknown) => void): void {
    this.formSlot.onChange = listener;
  }

  registerOnTouched(listener: () => void): void {
    this.formSlot.onTouched = listener;
  }

  registerOnValidatorChange(listener: () => void): void {
    this.onRulesChange = listener;
  }

  setDisabledState(isDisabled: boolean): void {
    untracked(() => this.isDisabled.set(isDisabled));
  }

  /** The field's rules, and text that does not parse, are errors of the form's control, by their code. */
  validate(control: AbstractControl): ValidationErrors | null {
    untracked(() => this.control.set(control));
    this.formSlot.kept.connect(control);
    this.validatedText = this.formSlot.unparsed();
    const issue = this.formSlot.issues().at(0);
    if (!issue) return null;
    return { [issue.code]: { message: this.validation.messageOf(issue, this.resolved()) } };
  }

  /** Text that comes from a task, or goes with it, changes no value, so the form would not notice. */
  private followUnparsed(): void {
    const isValidated = () => this.formSlot.unparsed() === this.validatedText;
    if (isValidated() || !this.onRulesChange) return;
    // The views that show the form's status may have been checked already.
    void Promise.resolve().then(() => {
      if (isValidated()) return;
      this.onRulesChange?.();
      this.changeDetector.markForCheck();
    });
  }

  /** `markAllAsTouched()` shows the issue. A Signal Form's `touched` is a signal, and has no events. */
  private followControl(onCleanup: (cleanup: () => void) => void): void {
    const control = this.control();
    const reveal = () => this.formSlot.receiveTouched(!!control?.touched);
    const events = (control as Partial<AbstractControl> | undefined)?.events?.subscribe(reveal);
    reveal();
    onCleanup(() => events?.unsubscribe());
  }
}
