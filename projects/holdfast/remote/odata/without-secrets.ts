import { ChangeSet } from 'ngx-holdfast/forms';
import { Model } from 'ngx-holdfast/model';
import { descend, Fields, snapshot } from 'ngx-holdfast/tracking';

export type IsSecret = (field: { readonly name: string; readonly secret?: boolean }) => boolean;

export const isEmpty = (value: unknown): boolean => (value ?? '') === '';

/** Whether a key or a whole list is secret. A batch could not be repeated without that. */
export function hasSecretStructure(top: Model<object>, isSecret: IsSecret): boolean {
  const models = new Set([top]);
  for (const { fields, key } of models) {
    for (const field of fields) {
      if (isSecret(field) && (field.model || key.includes(field.name))) return true;
      if (field.model) models.add(field.model);
    }
  }
  return false;
}

/** A copy of a change set that is safe to store. */
export function withoutSecrets(
  model: Model<object>,
  changes: ChangeSet<Fields>,
  isSecret: IsSecret,
): ChangeSet<Fields> {
  const copy = snapshot(changes);
  removeSecrets(model, copy, isSecret);
  return copy;
}

function removeSecrets(
  model: Model<object>,
  { added, modified, deleted }: ChangeSet<Fields>,
  isSecret: IsSecret,
): void {
  const rows = [
    ...added,
    ...modified.flatMap(({ changes, original, row }) => [changes, original, row]),
    ...deleted.map(({ original }) => original),
  ];
  for (const { row, model: shape } of rows.flatMap((each) => descend(model, each))) {
    for (const { name } of shape.fields.filter(isSecret)) {
      if (!isEmpty((row as Fields)[name])) delete (row as Fields)[name];
    }
  }
  for (const { children } of modified) {
    for (const { name, model: child } of model.fields) {
      const inner = (children as Record<string, ChangeSet<Fields> | undefined>)[name];
      if (child && inner) removeSecrets(child, inner, isSecret);
    }
  }
}
