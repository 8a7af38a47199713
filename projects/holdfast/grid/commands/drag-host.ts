import { inject } from '@angular/core';
import { Notices } from 'ngx-holdfast/collection';
import { ɵdetachRow, ɵpositionsBetween, ɵRowHost, ɵSpot } from 'ngx-holdfast/controls';
import { Query } from 'ngx-holdfast/query';
import { Columns } from '../columns/columns';
import { DETAILS } from '../columns/column';
import { Lines } from '../data/lines';
import { Loader } from '../data/loader';
import { Reordering } from '../data/reordering';
import { GridInputs, Row } from '../grid-inputs';
import { Cursor } from '../state/cursor';
import { Selection } from '../state/selection';
import { Store } from '../state/store';
import { Wording } from '../texts';
import { CellContents } from '../view/cell-contents';
import { Focus } from '../view/focus';
import { Viewport } from '../view/viewport';
import { assertWithin } from './limits';
import { RowCommands } from './row-commands';

/** The grid, as drag and drop sees it. */
export function injectDragHost(element: HTMLElement): ɵRowHost {
  const [inputs, store, loader, lines] = [
    inject(GridInputs),
    inject(Store),
    inject(Loader),
    inject(Lines),
  ];
  const [columns, cursor, selection, focus] = [
    inject(Columns),
    inject(Cursor),
    inject(Selection),
    inject(Focus),
  ];
  const [reordering, commands, contents] = [
    inject(Reordering),
    inject(RowCommands),
    inject(CellContents),
  ];
  const [viewport, notices, wording] = [inject(Viewport), inject(Notices), inject(Wording)];
  const isLive = (row: Row) => store.changes().stateOf(row) !== 'deleted';
  /** An added row that is deleted leaves no entry, and shows that only by losing its id. */
  const pickedAs = new WeakMap<Row, string>();
  const isOrdered = () =>
    reordering.field() !== undefined && !inputs.readOnly() && !lines.isReview();

  /** The position next to a row's, on one side. At the edge of what is loaded, the source knows it. */
  async function neighbourOf(
    index: number,
    step: number,
    field: string,
  ): Promise<number | undefined> {
    const { row } = lines.at(index + step);
    const query: Query<Row> = {
      filter: { field, op: step > 0 ? 'gt' : 'lt', value: lines.at(index).row?.[field] as number },
      sort: [step > 0 ? { field } : { field, descending: true }],
      take: 1,
    };
    return ((row ?? (await loader.source().load(query)).rows.at(0))?.[field] ?? undefined) as
      number | undefined;
  }

  async function placerAt({ index, where }: ɵSpot): Promise<(rows: readonly Row[]) => void> {
    const field = reordering.field();
    const at = index < 0 ? lines.length() - 1 : index;
    const own = field === undefined ? undefined : lines.at(at).row?.[field];
    if (field === undefined || !isOrdered() || (at >= 0 && typeof own !== 'number'))
      return () => undefined;
    const step = where === 'before' ? -1 : 1;
    const sides = at < 0 ? [] : [own as number, await neighbourOf(at, step, field)];
    const [low, high] = step > 0 ? sides : sides.reverse();
    return (rows) => {
      const positions = ɵpositionsBetween(low, high, rows.length);
      if (!positions) throw new RangeError(wording.texts().noRoomBetween);
      rows.forEach((row, offset) => (row[field] = positions[offset]));
    };
  }

  function picked(rows: readonly Row[]): Row[] {
    for (const row of rows) pickedAs.set(row, store.changes().idOf(row));
    return rows.filter(isLive);
  }

  function goTo(row: Row | undefined): void {
    const line = row && lines.indexOf(store.changes().idOf(row));
    if (line !== undefined) focus.goTo({ row: line, column: cursor.active().column });
  }

  function placeOf({ index, where }: ɵSpot, own: readonly unknown[]): string | undefined {
    if (!own.length && !commands.canAdd()) return undefined;
    if (index < 0) return own.length ? undefined : 'whole';
    const position =
      isOrdered() && where !== 'inside'
        ? lines.at(index).row?.[reordering.field() ?? '']
        : undefined;
    if (typeof position !== 'number') return undefined;
    const gap = index + Number(where === 'after');
    const above = own.filter(
      (row) => (lines.indexOf(store.changes().idOf(row as Row)) ?? gap) < gap,
    );
    return String(gap - above.length);
  }

  return {
    element,
    isOrdered,
    placeOf,
    model: store.model,
    label: () => inputs.label() ?? store.model().name,
    state: store.state,
    length: lines.length,
    itemAt: (index) => lines.at(index).row,
    elementAt: (index) =>
      index < 0
        ? undefined
        : (element.querySelector<HTMLElement>(`:scope > .hf-body > * > [data-line="${index}"]`) ??
          undefined),
    reveal: (row) => (viewport.reveal({ row, column: '' }), focus.render()),
    fail: (error) => notices.fail(error),
    has: (row) =>
      isLive(row as Row) && pickedAs.get(row as Row) === store.changes().idOf(row as Row),
    canRemove: commands.canDelete,
    take: async (rows) =>
      rows.map((row) => ({ item: ɵdetachRow(store.model(), row as Row), children: [] })),
    remove: (rows) => rows.forEach((row) => store.changes().delete(row as Row)),

    indexOf(target) {
      const cell = focus.cellOf(target);
      return cell && cell.column !== DETAILS && lines.at(cell.row).row ? cell.row : -1;
    },

    /** By its first two cells. */
    labelAt(index) {
      const { row, id = '' } = lines.at(index);
      const named = columns
        .shown()
        .filter(({ field }) => field)
        .slice(0, 2);
      return row
        ? named.map((column) => contents.of(row, id, 'unchanged', column).text).join(' ')
        : wording.texts().loading;
    },

    pick(index) {
      const { row, id = '' } = lines.at(index);
      store.commitEdit();
      if (!selection.has(id)) return picked(row ? [row] : []);
      assertWithin(wording, selection.count());
      const lineOf = (each: Row) => lines.indexOf(store.changes().idOf(each)) ?? lines.length();
      return selection.rows().then((rows) => picked(rows).sort((a, b) => lineOf(a) - lineOf(b)));
    },

    async prepare(spot) {
      store.commitEdit();
      const place = await placerAt(spot);
      return {
        move(items) {
          const rows = items as Row[];
          const first = lines.indexOf(store.changes().idOf(rows[0])) ?? -1;
          const staysPut =
            rows.every((row, at) => lines.at(first + at).row === row) &&
            placeOf(spot, rows) === String(first);
          if (!staysPut) place(rows);
          goTo(rows[0]);
        },
        put(branches) {
          const changes = store.changes();
          const rows = branches.map(({ item }) => ɵdetachRow(store.model(), item as Row));
          place(rows);
          goTo(rows.map((row) => changes.putBack(row) ?? changes.add(row))[0]);
        },
      };
    },
  };
}
