import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  contentChild,
  inject,
  input,
  linkedSignal,
  output,
  Signal,
  TemplateRef,
} from '@angular/core';
import { DetailView, ɵisComposing, ɵtakeEnter } from 'ngx-holdfast/controls';
import { historyOf, ɵRowCheck, ɵRowTree, ɵValidation } from 'ngx-holdfast/forms';
import { Field, Model, labelText } from 'ngx-holdfast/model';
import { ownerOf } from 'ngx-holdfast/tracking';
import { injectTexts } from '../texts';
import { cancelAdding } from './cancel-adding';
import { ModalWindow } from './modal-window';

/** A field of a row, or else the row as a whole. */
interface Place {
  readonly check: ɵRowCheck;
  readonly field?: Field;
}

let nextId = 0;

/**
 * Edits a row in a transaction: OK commits, Cancel rolls back. It is open for as long as the
 * transaction is, so it comes back with its text after a crash.
 *
 * ```html
 * <button (click)="modal.edit(contact)">Edit</button>
 * <hf-edit-modal #modal [model]="CONTACT" [state]="state" />
 * ```
 */
@Component({
  selector: 'hf-edit-modal',
  imports: [DetailView, ModalWindow, NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './edit-modal.html',
})
export class EditModal<Row extends object> {
  readonly model = input.required<Model<Row>>();
  /** The state of the task that has the rows, or any part of it. */
  readonly state = input.required<object>();
  /** Tells apart modals for one model in one task. It is stored. Default: the model's name. */
  readonly name = input<string>();
  readonly heading = input<string>();
  readonly size = input<'sm' | 'lg' | 'xl'>();
  /** The person has saved valid edits into the row. */
  readonly saved = output<Row>();
  readonly cancelled = output<Row>();

  private readonly validation = inject(ɵValidation);
  private readonly history = computed(() => historyOf(this.state()));
  private readonly key = computed(() => `hf-edit-modal/${this.name() ?? this.model().name}`);
  private readonly editing = () => this.history().transaction(this.key());
  private readonly addKey = () => `${this.key()}/add`;
  /** For a new row: around the edit, on the list, so that appending and editing are one step. */
  private readonly adding = () => this.history().transaction(this.addKey());

  /** The row that is being edited. */
  readonly row: Signal<Row | undefined> = computed(() => this.editing()?.scope as Row | undefined);

  private readonly isDismissed = linkedSignal({ source: this.row, computation: () => false });
  /** What was invalid at the last save, and had no editor to say so. */
  private readonly unshown = linkedSignal({ source: this.row, computation: (): Place[] => [] });

  protected readonly id = `hf-edit-modal-${nextId++}`;
  protected readonly texts = injectTexts();
  protected readonly template = contentChild(TemplateRef, { descendants: false });
  protected readonly shown = computed(() => {
    const row = this.row();
    return row && !this.isDismissed() ? [row] : [];
  });
  protected readonly title = computed(
    () => this.heading() ?? (this.adding() ? this.texts().addRow : this.texts().editRow),
  );

  /** Opens a row of the task. If an edit is unfinished, it shows that instead. */
  edit(row: Row): void {
    if (this.mayBegin(row)) this.history().begin(this.key(), row);
  }

  /** Appends a row to a list of the task, and opens it. Cancel takes it out again. */
  add(list: Row[], row: Row = this.model().create()): void {
    if (!this.mayBegin(list)) return;
    this.history().begin(this.addKey(), list);
    list.push(row);
    this.history().begin(this.key(), list.at(-1));
  }

  /** Ends the edit as one undo step. If anything is invalid, it leads there and resolves to false. */
  async save(): Promise<boolean> {
    const [row, editing] = [this.row(), this.editing()];
    if (!row) return false;
    const isValid = await this.checksOf(row).validate();
    if (!editing?.isOpen()) return false;
    this.unshown.set(this.withoutEditor(row));
    if (!isValid) return false;
    editing.commit();
    this.adding()?.commit();
    this.saved.emit(row);
    return true;
  }

  /** Takes back the edits of the row. Other edits of the task stay. */
  cancel(): void {
    const row = this.row();
    if (!row) return;
    this.checksOf(row).reveal(false);
    this.editing()?.rollback();
    const adding = this.adding();
    if (adding) cancelAdding(adding, this.addKey(), row);
    this.cancelled.emit(row);
  }

  /** The issues that no editor in the application's template shows. */
  protected messagesOf(row: Row): string[] {
    const whole: Place = { check: this.validation.checkOf(this.model(), row) };
    return [whole, ...this.unshown()].flatMap(({ check, field }) => {
      const issues = check.revealed() ? check.issuesOf(field?.name)() : [];
      const label = field ? `${labelText(field.label)}: ` : '';
      return issues.map((issue) => label + this.validation.messageOf(issue, field));
    });
  }

  protected onEnter(event: Event): void {
    if (ɵtakeEnter(event)) void this.save();
  }

  /** An Escape that ends an input method's composition is not meant for the window. */
  protected onEscape(event: Event): void {
    if (ɵisComposing(event as KeyboardEvent)) event.stopPropagation();
  }

  /** Only the person gives up their text. */
  protected onDismissed(by: 'escape' | 'application'): void {
    if (by === 'escape') this.cancel();
    else this.isDismissed.set(true);
  }

  private checksOf(row: Row): ɵRowTree {
    return new ɵRowTree(this.validation, this.model(), row);
  }

  private withoutEditor(row: Row): Place[] {
    const checks = this.checksOf(row).all();
    return checks.flatMap((check) =>
      [...new Set(check.issues().map((issue) => check.fieldOf(issue)))]
        .filter((field) =>
          field ? !check.editors.has(field.name) : check.row !== row && !check.editors.size,
        )
        .map((field) => ({ check, field })),
    );
  }

  private mayBegin(target: object): boolean {
    if (ownerOf(target) !== ownerOf(this.state())) {
      throw new Error(
        `[holdfast] The modal for "${this.model().name}" got a row of another task than its [state]. Give it the state of that task.`,
      );
    }
    this.isDismissed.set(false);
    return !this.editing();
  }
}
