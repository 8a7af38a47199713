import { computed, inject, Injectable, signal, Signal, untracked } from '@angular/core';
import { ɵLocalization } from 'ngx-holdfast';
import { Field, Issue, messageOf, Model, ɵduplicatesIn, ɵISSUE_TEXTS } from 'ngx-holdfast/model';
import { RowCheck } from './row-check';

export interface FocusRequest {
  readonly row: object;
  readonly field?: string;
}

/** Where editors, change trackers and summaries meet: they share one check for each row. */
@Injectable({ providedIn: 'root' })
export class Validation {
  /** A field that should have the focus, once an editor for it is on screen. */
  readonly wanted = signal<FocusRequest | undefined>(undefined);
  /** Told of each field that should have the focus, so that a tab or step that hides it can open. */
  readonly onFocus = new Set<(model: Model<object>, request: FocusRequest) => void>();

  private readonly localization = inject(ɵLocalization);
  private readonly texts = this.localization.textsOf(ɵISSUE_TEXTS);
  private readonly checks = new WeakMap<object, Map<object, RowCheck>>();
  private readonly lists = new WeakMap<object, Signal<ReadonlySet<object>>>();

  checkOf(model: Model<object>, row: object): RowCheck {
    const byModel = this.checks.get(row) ?? new Map<object, RowCheck>();
    const check =
      byModel.get(model) ??
      new RowCheck(model as Model<never>, row as never, this.localization.locale);
    this.checks.set(row, byModel.set(model, check));
    return check;
  }

  /** Has the rows of a list checked against one another. `list` names it between calls. */
  compareKeys(model: Model<object>, list: object, rowsOf: () => readonly object[]): void {
    const duplicates =
      this.lists.get(list) ??
      computed(
        () => {
          const rows = rowsOf();
          return new Set(ɵduplicatesIn(model, rows).map((index) => rows[index]));
        },
        { equal: (a, b) => a.size === b.size && [...a].every((row) => b.has(row)) },
      );
    this.lists.set(list, duplicates);
    const checks = rowsOf().map((row) => this.checkOf(model, row));
    untracked(() => checks.forEach((check) => check.duplicates.set(duplicates)));
  }

  /** Reactive, to the language. */
  messageOf(issue: Issue, field: Field | undefined): string {
    return messageOf(issue, field, this.localization.locale(), this.texts());
  }

  /** False when no editor is on screen. The first that appears then takes the focus. */
  focus(model: Model<object>, request: FocusRequest): boolean {
    const { editors } = this.checkOf(model, request.row);
    const [first] = editors.values();
    const focus = request.field === undefined ? first : editors.get(request.field);
    this.wanted.set(focus ? undefined : request);
    focus?.();
    for (const listener of [...this.onFocus]) listener(model, request);
    return !!focus;
  }

  /** Call once an editor is on screen. Returns the function to call when it goes. */
  register({ editors, row }: RowCheck, field: string, focus: () => void): () => void {
    const wanted = untracked(this.wanted);
    editors.set(field, focus);
    if (wanted?.row === row && (wanted.field ?? field) === field) {
      this.wanted.set(undefined);
      focus();
    }
    return () => void (editors.get(field) === focus && editors.delete(field));
  }
}
