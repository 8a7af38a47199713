import { OutputEmitterRef, Signal } from '@angular/core';
import { CollectionInputs, Row } from 'ngx-holdfast/collection';
import { FieldTemplate } from 'ngx-holdfast/controls';
import { SendChanges } from 'ngx-holdfast/forms';
import { Source } from './data/source';
import { NodeTemplate } from './view/node-template';
import { StoredTree, TreeTask } from './state/tree-task';

/** What the application has given `<hf-tree>`, for the parts behind it. */
export abstract class TreeInputs implements CollectionInputs<StoredTree> {
  abstract readonly source: Signal<Source>;
  abstract readonly task: Signal<string | TreeTask | undefined>;
  abstract readonly state: Signal<StoredTree | undefined>;
  abstract readonly label: Signal<string | undefined>;
  abstract readonly nameField: Signal<string | undefined>;
  abstract readonly selection: Signal<'single' | 'multiple' | 'checkbox' | 'none'>;
  abstract readonly readOnly: Signal<boolean>;
  abstract readonly canAdd: Signal<boolean>;
  abstract readonly canDelete: Signal<boolean>;
  abstract readonly canHold: Signal<((parent: Row | undefined, child: Row) => boolean) | undefined>;
  abstract readonly newRow: Signal<((parent: Row | undefined) => Row) | undefined>;
  abstract readonly send: Signal<SendChanges<Row> | undefined>;
  abstract readonly rowHeight: Signal<number>;
  abstract readonly saved: OutputEmitterRef<void>;
  abstract readonly activated: OutputEmitterRef<Row>;
  abstract readonly editorTemplates: Signal<readonly FieldTemplate[]>;
  abstract readonly nodeTemplates: Signal<readonly NodeTemplate<Row, Row>[]>;
}
