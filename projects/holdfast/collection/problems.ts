import { computed, inject, Injectable } from '@angular/core';
import { ChangeTracker, RowIssue, ɵValidation } from 'ngx-holdfast/forms';
import { Model, labelText } from 'ngx-holdfast/model';
import type { ODataSource } from 'ngx-holdfast/remote';
import { descend, keyText } from 'ngx-holdfast/tracking';
import { CollectionStore, Row } from './collection-store';
import { injectWording } from './texts';

/** Something that stands between a row and a save. */
export interface Problem {
  /** Of the row. Absent when the server has named none. */
  readonly id?: string;
  /** Absent when it is about the whole row. */
  readonly field?: string;
  readonly message: string;
  readonly isConflict?: boolean;
}

/** Issues and conflicts, by the rows that have them. */
@Injectable()
export class Problems {
  private readonly store = inject(CollectionStore);
  private readonly validation = inject(ɵValidation);
  private readonly texts = injectWording().texts;

  /** What the source can do beyond loading. */
  readonly remote = computed(() => this.store.inputs.source() as Partial<ODataSource<Row>>);
  readonly conflicts = computed(() => this.remote().conflicts?.(this.tracker()) ?? []);
  readonly isUnconfirmed = computed(() => !!this.remote().isUnconfirmed?.(this.tracker()));

  readonly issues = computed((): readonly Problem[] => {
    const issues = this.store.changes().issues();
    const ids = issues.length ? [...this.store.pending().keys()] : [];
    return issues.map(({ rowPath: [index, list], field, message }: RowIssue) => ({
      id: ids[index as number],
      field: (list as string | undefined) ?? field?.name,
      message,
    }));
  });

  private readonly conflictsByRow = computed(() => {
    const byRow = new Map<string, Problem[]>();
    for (const { rows, kind, fields } of this.conflicts()) {
      const id = keyText(rows[0].model, rows[0].key);
      const field = kind === 'changed' && rows.length === 1 ? fields[0].field.name : undefined;
      byRow.set(id, [
        ...(byRow.get(id) ?? []),
        { id, field, message: this.texts().stateConflict, isConflict: true },
      ]);
    }
    return byRow;
  });

  /** Of one changed row. Only rows on screen are checked before a save, however many are pasted. Reactive. */
  of(row: Row | undefined): readonly Problem[] {
    const changes = this.store.changes();
    const state = row && changes.stateOf(row);
    if (!row || state === 'unchanged') return [];
    const id = changes.idOf(row);
    const issues = (state === 'deleted' ? [] : descend(this.store.model(), row)).flatMap((live) => {
      const check = this.validation.checkOf(live.model as Model<object>, live.row);
      return check.issues().map((issue) => ({
        id,
        field: (live.path[0] as string | undefined) ?? check.fieldOf(issue)?.name,
        message: this.validation.messageOf(issue, check.fieldOf(issue)),
      }));
    });
    return [...issues, ...(this.conflictsByRow().get(id) ?? [])];
  }

  /** The message, after the name of its field. */
  describe({ field, message }: Problem): string {
    const label = field && labelText(this.store.model().field(field).label);
    return label ? `${label}: ${message}` : message;
  }

  private tracker(): ChangeTracker<Row> {
    return this.store.changes();
  }
}
