import { signal, WritableSignal } from '@angular/core';
import { FilterOperator } from 'ngx-holdfast/model';
import { Condition, Filter } from 'ngx-holdfast/query';

export type Operator = FilterOperator | 'isNotNull';
export type Match = 'all' | 'any' | 'none' | 'notAll';

const isGiven = (value: unknown) => value !== null && value !== '';

/** A condition as it is being edited. Until it has a value, it is no part of the filter. */
export class ConditionNode {
  readonly field: WritableSignal<string>;
  readonly operator: WritableSignal<Operator>;
  /** One, except for `in`. */
  readonly values: WritableSignal<readonly unknown[]>;

  /** @param given The condition that it was made from, which stands until it is edited. */
  constructor(
    field: string,
    operator: Operator,
    private given?: Condition,
  ) {
    this.field = signal(field);
    this.operator = signal(operator);
    this.values = signal(
      given?.op === 'in' ? given.values : [given && 'value' in given ? given.value : null],
    );
  }

  edit(changes: { field?: string; operator?: Operator; values?: readonly unknown[] }): void {
    this.given = undefined;
    this.field.set(changes.field ?? this.field());
    this.operator.set(changes.operator ?? this.operator());
    this.values.set(changes.values ?? this.values());
  }

  toFilter(): Filter | undefined {
    const [field, op, values] = [this.field(), this.operator(), this.values().filter(isGiven)];
    if (this.given) return this.given;
    if (op === 'isNull') return { field, op };
    if (op === 'isNotNull') return { not: { field, op: 'isNull' } };
    if (!values.length) return undefined;
    return (op === 'in' ? { field, op, values } : { field, op, value: values[0] }) as Filter;
  }
}

export class GroupNode {
  readonly match: WritableSignal<Match>;
  readonly items: WritableSignal<readonly (ConditionNode | GroupNode)[]>;

  static of(filter: Filter | undefined): GroupNode {
    const node = filter && nodeOf(filter);
    return node instanceof GroupNode ? node : new GroupNode('all', node ? [node] : []);
  }

  constructor(match: Match, items: readonly (ConditionNode | GroupNode)[]) {
    this.match = signal(match);
    this.items = signal(items);
  }

  toFilter(): Filter | undefined {
    const match = this.match();
    const parts = this.items().flatMap((item) => item.toFilter() ?? []);
    if (!parts.length) return undefined;
    const joined = match === 'any' || match === 'none' ? { or: parts } : { and: parts };
    const filter = parts.length === 1 ? parts[0] : joined;
    return match === 'none' || match === 'notAll' ? { not: filter } : filter;
  }
}

function nodeOf(filter: Filter): ConditionNode | GroupNode {
  if ('and' in filter) return new GroupNode('all', filter.and.map(nodeOf));
  if ('or' in filter) return new GroupNode('any', filter.or.map(nodeOf));
  if (!('not' in filter)) return new ConditionNode(filter.field, filter.op, filter);
  const inner = filter.not;
  if ('op' in inner && inner.op === 'isNull') return new ConditionNode(inner.field, 'isNotNull');
  if ('and' in inner) return new GroupNode('notAll', inner.and.map(nodeOf));
  return new GroupNode('none', 'or' in inner ? inner.or.map(nodeOf) : [nodeOf(inner)]);
}
