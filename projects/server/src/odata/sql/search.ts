import { sql } from 'kysely';
import { Search } from 'ngx-holdfast/odata';
import { ɵisSearchable as isSearchable } from 'ngx-holdfast/query';
import { constant } from './literals';
import { joinAll, Operand, Sql } from './operand';
import { columnOperand, Scope } from './scope';

const TERMS_PER_TEST = 4;

/** A term matches a row if one of its searchable texts contains it, in any letter case. */
export function translateSearch(search: Search, scope: Scope): Sql {
  if (search.kind === 'not')
    return sql`(not coalesce(${translateSearch(search.operand, scope)}, false))`;
  if (search.kind !== 'term') {
    const sides = [search.left, search.right].map((side) => translateSearch(side, scope));
    return joinAll(search.kind, sides);
  }
  const { dialect } = scope.translation;
  const term = constant(dialect, 'Edm.String', search.text.toLowerCase());
  const texts = searchable(scope);
  scope.translation.spend(TERMS_PER_TEST * texts.length);
  const tests = texts.map((text) => sql`(${dialect.find(dialect.lower(text.sql), term.sql)} > 0)`);
  return joinAll('or', tests);
}

function searchable({ it, translation }: Scope): Operand[] {
  const all =
    'columns' in it
      ? [...it.columns.values()]
      : [...it.set.properties.values()].map((each) => columnOperand(translation.dialect, it, each));
  return all.filter(({ sources }) => sources.some(({ field }) => isSearchable(field)));
}
