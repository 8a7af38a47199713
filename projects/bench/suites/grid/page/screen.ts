import { FIELDS, ROW_HEIGHT } from './contender';
import { Row } from './rows';

/**
 * The ids of the rows in view, from the top. There are none unless they fill the grid, and each has
 * all its cells and the name and city that belong to its id.
 */
export function idsInView(scroller: string, rows: readonly Row[]): number[] {
  const grid = document.querySelector(scroller);
  const header = document.querySelector('[role=columnheader]');
  if (!grid || !header) return [];
  const top = header.getBoundingClientRect().bottom;
  const bottom = grid.getBoundingClientRect().top + grid.clientHeight;
  const inView = [...grid.querySelectorAll('[role=row][aria-rowindex]')]
    .map((row) => ({ row, middle: row.getBoundingClientRect().top + ROW_HEIGHT / 2 }))
    .filter(({ middle }) => middle > top && middle < bottom)
    .sort((a, b) => a.middle - b.middle);
  const ids = inView.map(({ row }) => {
    const texts = [...row.querySelectorAll('[role=gridcell]')].map((cell) =>
      cell.textContent.trim(),
    );
    const { Id, Name, City } = rows[Number(texts[0]?.replaceAll(',', '')) - 1] ?? {};
    return texts.length === FIELDS.length && texts[1] === Name && texts[2] === City ? Id : 0;
  });
  const isFull = ids.length >= Math.floor((bottom - top) / ROW_HEIGHT);
  return isFull && ids.every(Boolean) ? ids : [];
}
