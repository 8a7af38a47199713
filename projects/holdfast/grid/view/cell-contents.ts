import { computed, inject, Injectable, TemplateRef } from '@angular/core';
import { Problem, Problems } from 'ngx-holdfast/collection';
import { FieldTemplateContext, ɵinjectDisplayText } from 'ngx-holdfast/controls';
import { RowState } from 'ngx-holdfast/forms';
import { Field, isTemporaryKey, ɵisBlank } from 'ngx-holdfast/model';
import { unparsedKey } from 'ngx-holdfast/tracking';
import { Column } from '../columns/column';
import { Columns } from '../columns/columns';
import { CellTemplateContext } from '../columns/templates';
import { Editing } from '../commands/editing';
import { Lines } from '../data/lines';
import { GridInputs, Row } from '../grid-inputs';
import { Store } from '../state/store';
import { Wording } from '../texts';

export interface CellContent {
  readonly text: string;
  readonly isReadOnly?: boolean;
  readonly template?: TemplateRef<CellTemplateContext>;
  readonly mark?: 'changed' | 'invalid' | 'conflict';
  /** What the marks of the cell and its row mean, in words. */
  readonly note?: string;
  /** In a review, the text before the change. */
  readonly was?: string;
}

/** Works out what each cell of a row shows. All of it is reactive. */
@Injectable()
export class CellContents {
  private readonly inputs = inject(GridInputs);
  private readonly store = inject(Store);
  private readonly lines = inject(Lines);
  private readonly columns = inject(Columns);
  private readonly problems = inject(Problems);
  private readonly editing = inject(Editing);
  private readonly texts = inject(Wording).texts;
  private readonly displayText = ɵinjectDisplayText();

  private readonly templates = computed(
    () => new Map(this.inputs.cellTemplates().map((each) => [each.hfCell(), each.template])),
  );

  editorOf({ name }: Field): TemplateRef<FieldTemplateContext> | undefined {
    return this.inputs.editorTemplates().find((each) => each.hfField() === name)?.template;
  }

  of(row: Row, id: string, state: RowState, column: Column): CellContent {
    const { field } = column;
    const plain = {
      text: field ? this.textOf(row, field) : '',
      template: this.templates().get(column.id),
      isReadOnly: !this.editing.allows(column, state),
    };
    if (state === 'unchanged') return plain;
    const texts = this.texts();
    const problem = this.problems.of(row).find((each) => this.columnOf(each) === column.id);
    const was = field && state === 'modified' ? this.earlierText(id, field) : undefined;
    const notes = [
      problem && this.describe(problem),
      state === 'added' && texts.stateAdded,
      state === 'deleted' && texts.stateDeleted,
      was !== undefined && texts.changedFrom(was),
    ];
    const change = was === undefined ? undefined : 'changed';
    return {
      ...plain,
      mark: !problem ? change : problem.isConflict ? 'conflict' : 'invalid',
      note: notes.filter(Boolean).join(' · ') || undefined,
      was: this.lines.isReview() ? was : undefined,
    };
  }

  private textOf(row: Row, field: Field): string {
    const value = row[field.name];
    if (field.generated && isTemporaryKey(value)) return this.texts().newRow;
    const unparsed = ɵisBlank(value) ? (row[unparsedKey(field.name)] as string) : undefined;
    return unparsed ?? this.displayText(field, value) ?? '';
  }

  /** Nothing for a field that is unchanged. */
  private earlierText(id: string, field: Field): string | undefined {
    const { original, values } = this.store.pending().get(id) ?? {};
    if (!values || !(field.name in values || unparsedKey(field.name) in values)) return undefined;
    return this.displayText(field, original?.[field.name]) ?? this.texts().emptyValue;
  }

  /** A problem that has no column of its own shows in the first. */
  private columnOf({ field }: Problem): string | undefined {
    return (this.columns.ofField(field) ?? this.columns.shown().find((each) => each.field))?.id;
  }

  private describe(problem: Problem): string {
    return this.columns.ofField(problem.field) ? problem.message : this.problems.describe(problem);
  }
}
