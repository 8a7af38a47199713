import { sql } from 'kysely';
import { ɵfilterToExpression, ODataError } from 'ngx-holdfast/odata';
import { Filter } from 'ngx-holdfast/query';
import { tooComplex } from '../errors';
import { ODataLimits } from '../options';
import { Service } from '../request';
import { EntitySet } from '../schema';
import { Dialect, DIALECTS } from './dialect';
import { translateCondition } from './expressions';
import { Sql } from './operand';
import { RowFilters } from './row-filters';
import { Table } from './scope';

/** A term binds at most two values, and SQLite takes 32,766 in a statement. */
const MAX_TERMS = 12_000;
const TERMS_PER_TABLE = 100;

type Settings = Pick<Service, 'dialect' | 'limits'>;

export interface OpenTable extends Table {
  readonly from: Sql;
  /** The row filter, if there is one. */
  readonly where: readonly Sql[];
}

/** The state of turning one request into SQL. */
export class Translation {
  readonly dialect: Dialect;
  readonly limits: ODataLimits;
  private aliases = 0;
  private terms = 0;

  constructor(
    { dialect, limits }: Settings,
    private readonly filterOf: (set: EntitySet) => Filter | undefined,
  ) {
    this.dialect = DIALECTS[dialect];
    this.limits = limits;
  }

  /** No entity set can have such a name. */
  newAlias(): string {
    return `#${++this.aliases}`;
  }

  spend(terms: number): void {
    this.terms += terms;
    if (this.terms > MAX_TERMS)
      throw tooComplex('The query has too many values, search terms or navigation paths.');
  }

  /** The only way to a table, so that none is reached without its row filter. */
  open(set: EntitySet, alias = this.newAlias()): OpenTable {
    this.spend(TERMS_PER_TABLE);
    const filter = this.filterOf(set);
    const where = filter === undefined ? [] : [this.rowFilter({ set, alias }, filter)];
    return { set, alias, from: sql`${sql.table(set.table)} as ${sql.id(alias)}`, where };
  }

  private rowFilter(it: Table, filter: Filter): Sql {
    try {
      const scope = { translation: this, it, variables: [], isRowFilter: true };
      return translateCondition(ɵfilterToExpression(filter, it.set.model), scope);
    } catch (cause) {
      if (cause instanceof ODataError && cause.code === 'TooComplex') throw cause;
      // The client is not at fault, and must not learn what the filter tests.
      const reason = cause instanceof Error ? cause.message : '';
      throw new Error(`[holdfast] The row filter of "${it.set.name}" is wrong. ${reason}`, {
        cause,
      });
    }
  }
}

export function translating<Result>(
  settings: Settings,
  rowFilters: RowFilters,
  translate: (translation: Translation) => Result,
): Promise<Result> {
  return rowFilters.apply((filterOf) => translate(new Translation(settings, filterOf)));
}
