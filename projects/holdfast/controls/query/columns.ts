import { Field, Model, ɵdescribeField, labelText } from 'ngx-holdfast/model';
import { Aggregate, Query, ɵisGrouped } from 'ngx-holdfast/query';
import { computed, Signal } from '@angular/core';
import { Choice } from './picker';
import { injectQueryTexts, QueryTexts } from './texts';

export function functionLabel(fn: Aggregate['fn'], texts: QueryTexts): string {
  return texts[fn === 'min' ? 'minimum' : fn === 'max' ? 'maximum' : fn];
}

export function choiceOf({ name, label }: Field): Choice {
  return { value: name, label: labelText(label) };
}

export function aggregateField(
  { as, fn, field }: Aggregate,
  model: Model<object>,
  texts: QueryTexts,
): Field {
  const source = field === undefined ? undefined : model.field(field as never);
  const label = functionLabel(fn, texts) + (source ? `: ${labelText(source.label)}` : '');
  if (!source || fn === 'countDistinct') return ɵdescribeField(as, { kind: 'integer', label });
  if (fn === 'average' && source.kind === 'integer')
    return ɵdescribeField(as, { kind: 'decimal', label });
  return { ...source, name: as, label, sortable: true };
}

/**
 * The fields of a query's result, for headings and `<hf-display>`: its groups and totals, or else
 * the selected or visible fields of the model.
 */
export function injectResultFields(
  model: () => Model<object>,
  query: () => Query | undefined,
): Signal<readonly Field[]> {
  const texts = injectQueryTexts();
  return computed(() => {
    const [of, asked = {}] = [model(), query()];
    const { groupBy = [], aggregates = [], select } = asked;
    const fieldOf = (name: string) => of.field(name as never);
    if (ɵisGrouped(asked))
      return [
        ...groupBy.map(fieldOf),
        ...aggregates.map((each) => aggregateField(each, of, texts())),
      ];
    return select?.length
      ? select.map(fieldOf)
      : of.fields.filter(({ hidden, type }) => !hidden && type !== 'list');
  });
}
