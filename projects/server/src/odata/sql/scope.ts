import { sql } from 'kysely';
import { EntitySet, isNullable, Property } from '../schema';
import { Dialect } from './dialect';
import { Operand, Sql } from './operand';
import type { Translation } from './translation';

/** One use of an entity set's table in a statement. */
export interface Table {
  readonly set: EntitySet;
  readonly alias: string;
}

/** What `groupby` and `aggregate` leave, by path: `Total`, `Customer/City`. */
export interface Groups {
  readonly columns: ReadonlyMap<string, Operand>;
}

/** What the names in an expression mean. */
export interface Scope {
  readonly translation: Translation;
  readonly it: Table | Groups;
  /** Of the lambdas around the expression, from the outermost. */
  readonly variables: readonly (readonly [name: string, table: Table])[];
  /** A row filter may use any field in any way. */
  readonly isRowFilter?: boolean;
  readonly isInExpand?: boolean;
}

export function rawColumn({ alias }: Table, { column }: Property): Sql {
  return sql.id(alias, column);
}

export function columnOperand(dialect: Dialect, table: Table, property: Property): Operand {
  const { type } = property;
  const isRequired = !isNullable(table.set, property);
  const column = dialect.column(type, rawColumn(table, property));
  return { sql: column, type, sources: [property], isRequired };
}
