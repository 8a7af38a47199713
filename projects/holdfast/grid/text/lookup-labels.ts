import { type Field, ɵisBlank } from 'ngx-holdfast/model';
import { askAbout } from './requests';
import type { TextContext } from './text-context';
import { valueIn } from './write-cells';

/** The labels of lookups for an export, which has rows that the grid has never shown. */
export class LookupLabels {
  /** Knows what has been loaded. Without a label, it falls back on the given context. */
  readonly context: TextContext;
  private readonly labels = new Map<Field, Map<unknown, string | undefined>>();

  constructor(fields: readonly Field[], given: TextContext) {
    for (const field of fields)
      if (field.lookup && !field.secret) this.labels.set(field, new Map());
    this.context = {
      locale: given.locale,
      yes: given.yes,
      no: given.no,
      labelOf: (field, value) => this.labels.get(field)?.get(value) ?? given.labelOf(field, value),
    };
  }

  async load(rows: readonly object[], signal?: AbortSignal): Promise<void> {
    for (const [field, known] of this.labels) {
      const missing = rows
        .flatMap((row) => valueIn(row, field.name))
        .filter((value) => !known.has(value) && !ɵisBlank(value));
      const answers = await askAbout(missing, (value) => field.lookup!.labelOf(value), signal);
      for (const [value, label] of answers) known.set(value, label);
    }
  }
}
