import { defineModel, RowOf } from 'ngx-holdfast/model';

export const CATEGORY = defineModel({
  name: 'Category',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true, hidden: true },
    Name: { kind: 'text', required: true, maxLength: 200 },
    Featured: { kind: 'switch', width: 6 },
    Markup: { kind: 'percent', min: 0, max: 5, width: 6 },
    Notes: { kind: 'multiline', maxLength: 500 },
    ParentId: { kind: 'integer', hidden: true },
    Position: { kind: 'decimal', hidden: true },
  },
});
export type Category = RowOf<typeof CATEGORY>;

const MOST_CATEGORIES = 50_000;

/**
 * Reads lines such as `Food > Fruit > Apples`. An id and ` : ` may come first, and `#` starts a comment.
 * A parent needs no line of its own.
 */
export function readPaths(text: string): Category[] {
  const rows: Category[] = [];
  const ids = new Map<string, number>();
  text.split(/\r\n?|\n/).forEach((line, index) => {
    if (!line.trim() || line.trimStart().startsWith('#')) return;
    const names = line
      .replace(/^\S+\s+: /, '')
      .split('>')
      .map((name) => name.trim());
    if (names.includes('')) throw new Error(`Line ${index + 1} has a category with no name.`);
    names.reduce<number | null>((ParentId, Name) => {
      const [path, Id] = [`${ParentId} ${Name}`, rows.length + 1];
      if (ids.has(path)) return ids.get(path) as number;
      if (Id > MOST_CATEGORIES) throw new Error('There are more than 50,000 categories.');
      rows.push({ Id, Name, Featured: false, Markup: null, Notes: null, ParentId, Position: Id });
      ids.set(path, Id);
      return Id;
    }, null);
  });
  if (!rows.length) throw new Error('There are no categories in it.');
  return rows;
}

const SAMPLE = {
  'Drinks > Coffee': 'Beans, Capsules, Instant',
  'Drinks > Tea': 'Black, Green, Herbal, Rooibos',
  'Drinks > Juice': 'Apple juice, Orange juice',
  'Fresh food > Fruit > Citrus': 'Lemons, Limes, Oranges',
  'Fresh food > Fruit': 'Apples, Berries, Pears',
  'Fresh food > Vegetables': 'Carrots, Leeks, Potatoes, Tomatoes',
  'Fresh food > Dairy > Cheese': 'Comté, Gouda, Halloumi',
  'Fresh food > Dairy': 'Butter, Milk, Yoghurt',
  'Household > Cleaning': 'Brushes, Lemon soap',
  'Household > Kitchen': 'Foil, Jars, Tea towels',
  'Pantry > Baking': 'Flour, Sugar, Yeast',
  'Pantry > Pasta and rice': 'Basmati, Penne, Spaghetti',
  'Pantry > Spices': 'Cumin, Pepper, Saffron',
};

export function sampleCategories(): Category[] {
  const lines = Object.entries(SAMPLE).flatMap(([path, names]) =>
    names.split(', ').map((name) => `${path} > ${name}`),
  );
  const featured = ['Beans', 'Citrus', 'Drinks', 'Saffron'];
  return readPaths(lines.join('\n')).map((row) => ({
    ...row,
    Featured: featured.includes(row.Name ?? ''),
  }));
}
