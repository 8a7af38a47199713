import { inject, InjectionToken, Provider, Type } from '@angular/core';
import { Field } from 'ngx-holdfast/model';

/** Editor components, by name. */
export type Editors = Readonly<Record<string, Type<unknown>>>;

export const EDITORS = new InjectionToken<Editors>('Holdfast editors');
const OWN_EDITORS = new InjectionToken<readonly Editors[]>('Holdfast editors of one injector');

/**
 * Registers editor components, which inject `EditorContext`. A name is a kind, a field such as
 * `'Order.Freight'`, or what a field has as its `editor`. It works in any injector, and adds to earlier calls.
 *
 * ```ts
 * providers: [provideEditors({ color: Swatches, 'Review.Stars': StarRating })]
 * ```
 */
export function provideEditors(editors: Editors): Provider {
  const useFactory = (): unknown =>
    Object.assign({}, inject(EDITORS, { optional: true, skipSelf: true }), ...inject(OWN_EDITORS));
  return [
    { provide: OWN_EDITORS, useValue: editors, multi: true },
    { provide: EDITORS, useFactory },
  ];
}

export function editorFor(
  editors: Editors | null,
  field: Field,
  modelName?: string,
): Type<unknown> | undefined {
  const named = field.editor === undefined ? undefined : editors?.[field.editor];
  if (field.editor !== undefined && !named) {
    throw new Error(
      `[holdfast] The field "${field.name}" wants the editor "${field.editor}". Register it with provideEditors().`,
    );
  }
  return editors?.[`${modelName}.${field.name}`] ?? named ?? editors?.[field.kind];
}
