import { computed, inject, Injectable } from '@angular/core';
import { ChangeTracker, RowIssue } from 'ngx-holdfast/forms';
import { ɵtextOf } from 'ngx-holdfast/model';
import type { ODataSource } from 'ngx-holdfast/remote';
import { keyText } from 'ngx-holdfast/tracking';
import { GridInputs, Row } from '../grid-inputs';
import { Store } from '../state/store';
import { Wording } from '../texts';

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
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly texts = inject(Wording).texts;

  /** What the source can do beyond loading. */
  readonly remote = computed(() => this.inputs.source() as Partial<ODataSource<Row>>);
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

  private readonly byRow = computed(() => {
    const conflicts = this.conflicts().map(({ rows, kind, fields }) => ({
      id: keyText(rows[0].model, rows[0].key),
      field: kind === 'changed' && rows.length === 1 ? fields[0].field.name : undefined,
      message: this.texts().stateConflict,
      isConflict: true,
    }));
    const byRow = new Map<string | undefined, Problem[]>();
    for (const each of [...this.issues(), ...conflicts]) {
      byRow.set(each.id, [...(byRow.get(each.id) ?? []), each]);
    }
    return byRow;
  });

  /** Reactive. */
  of(id: string | undefined): readonly Problem[] | undefined {
    return this.byRow().get(id);
  }

  /** The message, after the name of its field. */
  describe({ field, message }: Problem): string {
    const label = field && ɵtextOf(this.store.model().field(field).label);
    return label ? `${label}: ${message}` : message;
  }

  private tracker(): ChangeTracker<Row> {
    return this.store.changes();
  }
}
