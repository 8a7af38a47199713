import { Provider } from '@angular/core';
import { CollectionStore, Notices, Problems, Saver } from 'ngx-holdfast/collection';
import { Columns } from './columns/columns';
import { CellActions } from './commands/cell-actions';
import { Copying } from './commands/copying';
import { Editing } from './commands/editing';
import { Exporting } from './commands/exporting';
import { Pasting } from './commands/pasting';
import { RangeCommands } from './commands/range-commands';
import { RowCommands } from './commands/row-commands';
import { Saving } from './commands/saving';
import { Undoing } from './commands/undoing';
import { Lines } from './data/lines';
import { Loader } from './data/loader';
import { Reordering } from './data/reordering';
import { ColumnDrag } from './input/column-drag';
import { Moves } from './input/moves';
import { Cursor } from './state/cursor';
import { GridQuery } from './state/grid-query';
import { PlaceKeeper } from './state/place-keeper';
import { Selection } from './state/selection';
import { Store } from './state/store';
import { Menus } from './tools/menus';
import { CellContents } from './view/cell-contents';
import { Focus } from './view/focus';
import { Rendered } from './view/rendered';
import { Totals } from './view/totals';
import { Viewport } from './view/viewport';

/** Each grid has its own of these. A part injects only those before it. */
export const PARTS: Provider[] = [
  { provide: CollectionStore, useExisting: Store },
  { provide: Saver, useExisting: Saving },
  [Notices, Store, GridQuery, Columns],
  [Loader, Reordering, Lines, Problems, Selection, Cursor],
  [Viewport, Rendered, Focus, PlaceKeeper, Totals],
  [Editing, CellActions, RowCommands, RangeCommands, Undoing, Saving],
  [Copying, Pasting, Exporting],
  [CellContents, Menus, Moves, ColumnDrag],
];
