import { AggregateFunction, Field, FieldKind, Label, Model, labelText } from 'ngx-holdfast/model';

/** A column of `<hf-grid>`. One without a `field` needs an `id`, and shows its `hfCell` template. */
export interface GridColumn<Row> {
  readonly field?: keyof Row & string;
  /** Names the column in templates and in the stored view. Default: its field. */
  readonly id?: string;
  /** Default: the field's. */
  readonly label?: Label;
  /** In pixels. Columns without one share any room that is left. */
  readonly width?: number;
  readonly pinned?: 'start' | 'end';
  /** Until the person shows it. */
  readonly hidden?: boolean;
  readonly readOnly?: boolean;
  /** Shown in the footer and on each group. */
  readonly total?: Exclude<AggregateFunction, 'count'>;
}

export interface Column {
  readonly id: string;
  readonly field?: Field;
  readonly label: string;
  readonly width: number;
  /** Whether someone has chosen its width. */
  readonly isSized: boolean;
  readonly pinned?: 'start' | 'end';
  readonly hidden: boolean;
  readonly readOnly: boolean;
}

/** The id of the column that selects rows and opens their details. */
export const GUTTER = '#gutter';
/** Stands for a column where the active cell is a row's details. */
export const DETAILS = '#details';

const WIDTHS: Partial<Record<FieldKind, number>> = {
  checkbox: 80,
  switch: 80,
  integer: 96,
  percent: 96,
  decimal: 112,
  currency: 128,
  time: 112,
  date: 136,
  dateTime: 200,
  email: 220,
  url: 220,
  multiline: 240,
};

export function columnsOf(
  model: Model<object>,
  declared: readonly (string | GridColumn<Record<string, unknown>>)[] | undefined,
): Column[] {
  const shown = model.fields.filter((each) => !each.hidden && !each.secret && !each.model);
  const ids = new Set<string>();
  return (declared ?? shown.map(({ name }) => name)).map((given) => {
    const options = typeof given === 'string' ? { field: given } : given;
    const field = options.field === undefined ? undefined : model.field(options.field as never);
    const id = options.id ?? field?.name;
    if (!id || ids.has(id)) {
      const fault = id ? `two columns "${id}"` : 'a column with no field';
      throw new Error(`[holdfast] The grid of "${model.name}" has ${fault}. Give it an \`id\`.`);
    }
    ids.add(id);
    const label = labelText(options.label ?? field?.label) ?? id;
    const roomForLabel = Math.min(label.length * 7.5 + 64, 240);
    return {
      id,
      field,
      label,
      width: options.width ?? Math.max(WIDTHS[field?.kind ?? 'text'] ?? 150, roomForLabel),
      isSized: options.width !== undefined,
      pinned: options.pinned,
      hidden: !!options.hidden,
      readOnly: !field || field.readOnly || !!field.model || !!options.readOnly,
    };
  });
}
