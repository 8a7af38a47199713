import { signal, WritableSignal } from '@angular/core';
import { FilterOperator } from 'ngx-holdfast/model';
import { Condition, Filter } from 'ngx-holdfast/query';
import { Input } from '../editor/slot';

export type Operator = FilterOperator | 'isNotNull';
export type Match = 'all' | 'any' | 'none' | 'notAll';

const isGiven = (value: unknown) => value !== null && value !== '';

function valuesOf(condition: Condition | undefined): readonly unknown[] {
  if (condition?.op === 'in') return condition.values;
  return [condition && 'value' in condition ? condition.value : null];
}

/** A condition as it is being edited. Until it has a value, it is no part of the filter. */
export class ConditionNode {
  readonly field: WritableSignal<string>;
  readonly operator: WritableSignal<Operator>;
  /** The values, each with the text that it was typed as. One, except for `in`. */
  readonly inputs: WritableSignal<readonly Input[]>;

  /** @param given The condition that it was made from, which stands until it is edited. */
  constructor(
    field: string,
    operator: Operator,
    private given?: Condition,
    inputs: readonly Input[] = valuesOf(given).map((value) => ({ value })),
  ) {
    this.field = signal(field);
    this.operator = signal(operator);
    this.inputs = signal(inputs);
  }

  edit(changes: { field?: string; operator?: Operator; inputs?: readonly Input[] }): void {
    this.given = undefined;
    this.field.set(changes.field ?? this.field());
    this.operator.set(changes.operator ?? this.operator());
    this.inputs.set(changes.inputs ?? this.inputs());
  }

  toFilter(): Filter | undefined {
    return this.given ?? this.shown();
  }

  /** The condition that it was made from, if that says more than the field, test and values do. */
  inexpressible(): Condition | undefined {
    return JSON.stringify(this.given) === JSON.stringify(this.shown()) ? undefined : this.given;
  }

  private shown(): Filter | undefined {
    const field = this.field();
    const op = this.operator();
    const values = this.inputs()
      .map(({ value }) => value)
      .filter(isGiven);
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
