import { defineModel, RowOf } from 'ngx-holdfast/model';
import { lazyTree, nestedTree, TreeSource } from 'ngx-holdfast/tree';
import { CATEGORY, Category, sampleCategories } from './categories';

const DELAY_MS = 500;

/** The sample, from a slow back end that fails once for "Household". */
export function slowCategories(): TreeSource<Category> {
  const rows = sampleCategories();
  const childrenOf = (id: number | null) => rows.filter(({ ParentId }) => ParentId === id);
  let hasFailed = false;
  const children = async (parent: Category | undefined) => {
    await new Promise((resolve) => setTimeout(resolve, DELAY_MS));
    if (parent?.Name !== 'Household' || hasFailed) return childrenOf(parent?.Id ?? null);
    hasFailed = true;
    throw new Error('This one fails the first time, on purpose.');
  };
  return lazyTree(
    { model: CATEGORY, children },
    { parent: 'ParentId', order: 'Position', hasChildren: ({ Id }) => !!childrenOf(Id).length },
  );
}

const PART = defineModel({
  name: 'Part',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true, hidden: true },
    Name: { kind: 'text', required: true },
    Count: { kind: 'integer', min: 1, default: 1 },
  },
});
type Part = RowOf<typeof PART> & { Parts: Part[] };

/** A bill of materials: 10 assemblies of 10, five levels deep. */
export function nestedParts() {
  const levels = ['Ship', 'Deck', 'Section', 'Frame', 'Part'];
  let Id = 0;
  const partsAt = (depth: number, above: string): Part[] =>
    Array.from({ length: depth < levels.length ? 10 : 0 }, (_, index) => {
      const number = `${above}${index + 1}`;
      return {
        Id: ++Id,
        Name: `${levels[depth]} ${number}`,
        Count: 1,
        Parts: partsAt(depth + 1, `${number}.`),
      };
    });
  return nestedTree(PART, partsAt(0, ''), { children: 'Parts' });
}
