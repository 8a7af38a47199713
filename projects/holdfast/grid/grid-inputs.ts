import { OutputEmitterRef, Signal } from '@angular/core';
import { CollectionInputs, EditMode, Row } from 'ngx-holdfast/collection';
import { FieldTemplate, RowTemplate } from 'ngx-holdfast/controls';
import { SendChanges } from 'ngx-holdfast/forms';
import { DataSource, Filter, Query } from 'ngx-holdfast/query';
import { GridColumn } from './columns/column';
import {
  CellTemplate,
  DetailTemplate,
  EmptyTemplate,
  FooterTemplate,
  HeaderTemplate,
} from './columns/templates';
import { GridTask, StoredGrid } from './state/grid-task';

export type { EditMode, Row };

/** What the application has given `<hf-grid>`, for the parts behind it. */
export abstract class GridInputs implements CollectionInputs<StoredGrid> {
  abstract readonly source: Signal<DataSource<Row>>;
  abstract readonly task: Signal<string | GridTask | undefined>;
  abstract readonly state: Signal<StoredGrid | undefined>;
  abstract readonly orderField: Signal<string | undefined>;
  abstract readonly label: Signal<string | undefined>;
  abstract readonly columns: Signal<readonly (string | GridColumn<Row>)[] | undefined>;
  abstract readonly filter: Signal<Filter | undefined>;
  abstract readonly initialQuery: Signal<Query | undefined>;
  abstract readonly query: Signal<Query | undefined>;
  abstract readonly pageSize: Signal<number | undefined>;
  abstract readonly editing: Signal<EditMode>;
  abstract readonly readOnly: Signal<boolean>;
  abstract readonly selection: Signal<'multiple' | 'single' | 'none'>;
  abstract readonly canAdd: Signal<boolean>;
  abstract readonly canDelete: Signal<boolean>;
  abstract readonly newRow: Signal<(() => Partial<Row>) | undefined>;
  abstract readonly send: Signal<SendChanges<Row> | undefined>;
  abstract readonly rowHeight: Signal<number>;
  abstract readonly detailHeight: Signal<number>;
  abstract readonly queryChange: OutputEmitterRef<Query>;
  abstract readonly saved: OutputEmitterRef<void>;

  abstract readonly cellTemplates: Signal<readonly CellTemplate[]>;
  abstract readonly editorTemplates: Signal<readonly FieldTemplate[]>;
  abstract readonly headerTemplates: Signal<readonly HeaderTemplate[]>;
  abstract readonly footerTemplates: Signal<readonly FooterTemplate[]>;
  abstract readonly rowTemplate: Signal<RowTemplate | undefined>;
  abstract readonly detailTemplate: Signal<DetailTemplate | undefined>;
  abstract readonly emptyTemplate: Signal<EmptyTemplate | undefined>;
}
