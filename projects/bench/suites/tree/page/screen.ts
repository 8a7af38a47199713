import { ROW_HEIGHT } from './contender';
import { Lines } from './expected';

/** Whether there is room to scroll through just these lines, and the first of them are in their places. */
export function shows(scroller: string, { count, first }: Lines): boolean {
  const tree = document.querySelector(scroller);
  const items = [...(tree?.querySelectorAll('[role=treeitem]') ?? [])];
  if (!tree || !items.length) return false;
  const { clientHeight, scrollHeight } = tree;
  const { top } = tree.getBoundingClientRect();
  const isInPlace = (line: string, at: number) =>
    `${items[at]?.ariaLevel} ${items[at]?.textContent.trim()}` === line &&
    Math.abs(items[at].getBoundingClientRect().top - top - at * ROW_HEIGHT) < 1;
  return (
    clientHeight > 0 &&
    scrollHeight === Math.max(count * ROW_HEIGHT, clientHeight) &&
    first.slice(0, Math.ceil(clientHeight / ROW_HEIGHT)).every(isInPlace)
  );
}
