import { Field, FieldOptions, Model, ɵdescribeField } from 'ngx-holdfast/model';

/** A field of a model by its name, or one that stands alone. */
export type FieldInput = string | Field | FieldOptions;

export function resolveField(field: FieldInput, model: Model<object> | undefined): Field {
  if (typeof field !== 'string') return 'type' in field ? field : ɵdescribeField('value', field);
  if (model) return model.field(field as never);
  throw new Error(`[holdfast] The field "${field}" is given by name. Also give its [model].`);
}
