import { entityPath } from '../entity';
import { tooComplex } from '../errors';
import { ServiceRequest } from '../request';
import { etagOf, Relation, rowFromDatabase } from '../schema';
import { Json } from '../sql/collection';
import { Link } from '../sql/related';
import { runQuery, StoredRow } from '../sql/run-query';
import { fromDatabase, Row } from '../values';
import { Paging, rangeOf } from './paging';
import { Expansion, Shape } from './shape';

const PARENTS_PER_QUERY = 1000;

/** A row, and how often the answer will hold it: an order's customer comes with each order. */
interface Item {
  readonly row: Row;
  readonly json: Json;
  readonly copies: number;
}

/** The parents that have one link, and their related rows. */
interface Family {
  readonly link: Link;
  copies: number;
  count: number;
  hasMore: boolean;
  readonly children: Item[];
}

/** Makes the JSON of the entities of one answer, with one query for each level of `$expand`. */
export class EntityWriter {
  private rowsLeft: number;

  constructor(
    private readonly request: ServiceRequest,
    private readonly paging: Paging,
  ) {
    this.rowsLeft = request.service.limits.expandedRows;
  }

  async write(shape: Shape, rows: readonly Row[]): Promise<Json[]> {
    const items = rows.map((row) => this.itemOf(shape, row, 1));
    await this.expandAll(shape, items, this.paging.expandPath);
    return items.map(({ json }) => json);
  }

  private itemOf({ set, selected }: Shape, row: Row, copies: number): Item {
    if (!selected) return { row, copies, json: { '@odata.etag': etagOf(row), ...row } };
    const hasKey = set.key.every((property) => selected.includes(property));
    const json: Json = hasKey ? {} : { '@odata.id': this.request.root + entityPath(set, row) };
    json['@odata.etag'] = etagOf(row);
    for (const { name } of selected) json[name] = row[name];
    return { row, copies, json };
  }

  private async expandAll(shape: Shape, parents: readonly Item[], above: readonly string[]) {
    for (const expansion of shape.expansions) {
      const { name, many } = expansion.relation;
      const path = [...above, name];
      const { families, familyOf } = familiesOf(expansion.relation, parents);
      await this.fetch(expansion, families);
      const children = [...families.values()].flatMap((family) => family.children);
      await this.expandAll(expansion.shape, children, path);

      parents.forEach(({ row, json }, at) => {
        const { count = 0, children = [], hasMore = false } = familyOf[at] ?? {};
        if (expansion.options.count) json[`${name}@odata.count`] = count;
        json[name] = many ? children.map((child) => child.json) : (children[0]?.json ?? null);
        if (!hasMore) return;
        const collection = `${entityPath(shape.set, row)}/${encodeURIComponent(name)}`;
        json[`${name}@odata.nextLink`] = this.paging.link(collection, children.length, path);
      });
    }
  }

  private async fetch(expansion: Expansion, families: ReadonlyMap<string, Family>): Promise<void> {
    const { relation, options, query, shape } = expansion;
    const { executor, service } = this.request;
    const range = relation.many ? rangeOf(options, this.paging.size) : { skip: 0, top: 1 };
    const familyOf = (stored: StoredRow) =>
      families.get(
        JSON.stringify(relation.on.map(({ to }) => fromDatabase(to.type, stored[to.column]))),
      );
    const all = [...families.values()].map(({ link }) => link);

    for (let at = 0; at < all.length; at += PARENTS_PER_QUERY) {
      const links = all.slice(at, at + PARENTS_PER_QUERY);
      // Each parent may have one row that only shows that there are more.
      const limit = this.rowsLeft + links.length + 1;
      for (const stored of await runQuery(executor, query.rows(links, { ...range, limit }))) {
        const family = familyOf(stored);
        if (!family) continue;
        family.hasMore = family.children.length === this.paging.size;
        if (family.hasMore) continue;
        this.rowsLeft -= family.copies;
        if (this.rowsLeft < 0) {
          const most = service.limits.expandedRows;
          throw tooComplex(`$expand gives more than ${most} entities. Use $top.`, '$expand');
        }
        family.children.push(this.itemOf(shape, rowFromDatabase(shape.set, stored), family.copies));
      }
      for (const stored of options.count ? await runQuery(executor, query.counts(links)) : []) {
        const family = familyOf(stored);
        if (family) family.count = Number(stored['#count']);
      }
    }
  }
}

function familiesOf({ on }: Relation, parents: readonly Item[]) {
  const families = new Map<string, Family>();
  const familyOf = parents.map(({ row, copies }) => {
    const link = on.map(({ from }) => row[from.name]);
    if (link.includes(null)) return undefined;
    const id = JSON.stringify(link);
    const family = families.get(id) ?? { link, copies: 0, count: 0, hasMore: false, children: [] };
    family.copies += copies;
    families.set(id, family);
    return family;
  });
  return { families, familyOf };
}
