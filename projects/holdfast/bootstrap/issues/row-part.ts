import { computed } from '@angular/core';
import { ɵcheckUntilAnswered, ɵRowCheck, ɵRowTree, ɵValidation } from 'ngx-holdfast/forms';
import { Part, RowFields } from './field-set';

/** Reads the checks that editors and trackers share, so nothing has to be on screen. */
export function rowPart({ model, row, fields }: RowFields, validation: ɵValidation): Part {
  const top = validation.checkOf(model, row);
  const own = fields?.map((name) => model.field(name as never)) ?? model.fields;
  const isOwn = (name: string | undefined) => !fields || (!!name && fields.includes(name));

  const below = computed(() =>
    own.flatMap(({ name, model: child }) => {
      const rows: unknown = child && Reflect.get(row, name);
      if (!child || !Array.isArray(rows)) return [];
      return rows.flatMap((each) => new ɵRowTree(validation, child, each).all());
    }),
  );
  const all = () => [top, ...below()];
  const placesIn = (check: ɵRowCheck) =>
    check.issues().map((issue) => ({ check, field: check.fieldOf(issue)?.name }));
  const invalid = computed(() => [
    ...placesIn(top).filter(({ field }) => isOwn(field)),
    ...below().flatMap(placesIn),
  ]);

  return {
    count: () => invalid().length,
    check: () => ɵcheckUntilAnswered(row, all),
    reveal: () => all().forEach(({ revealed }) => revealed.set(true)),
    conceal: () => all().forEach(({ revealed }) => revealed.set(false)),
    lineage: top.lineage,
    holds: (wanted, field) =>
      wanted === row ? isOwn(field) : below().some((check) => check.row === wanted),
    focus() {
      const [{ check, field }] = invalid();
      return validation.focus(check.model, { row: check.row, field });
    },
  };
}
