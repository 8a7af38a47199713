export const node = (page, name) =>
  page.getByRole('treeitem').filter({ has: page.getByText(name, { exact: true }) });

/** The names of a node's children that are rendered. */
export function childrenOf(page, name) {
  return page.getByRole('treeitem').evaluateAll((items, parent) => {
    const lines = items.map((item) => [
      item.querySelector('bdi')?.textContent,
      Number(item.ariaLevel),
    ]);
    const at = lines.findIndex(([text]) => text === parent);
    const end = lines.findIndex(([, level], index) => index > at && level <= lines[at]?.[1]);
    const below = at < 0 ? [] : lines.slice(at + 1, end < 0 ? undefined : end);
    return below.filter(([, level]) => level === lines[at][1] + 1).map(([text]) => text);
  }, name);
}
