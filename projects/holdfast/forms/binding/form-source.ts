import { FormNode } from './form-node';

/** One kind of Angular form, as the binding sees it. */
export interface FormSource {
  /** The form object, which may outlive a binding. */
  readonly root: object;
  /** Whether the template makes the controls: they come and go, and get their values after a render. */
  readonly isTemplateDriven: boolean;
  /** Cheap. Whether the form may differ from the last reading. */
  hasChanged(): boolean;
  read(): FormNode;
  /**
   * Sets what `target` holds, except its withheld leaves. The rows of a list are whole: each loses
   * the fields that only the row now in its place has.
   *
   * @param asWork Whether to mark the changed controls dirty, or else the whole form pristine.
   * @returns Whether anything changed.
   */
  write(target: FormNode, asWork: boolean): boolean;
  close?(): void;
}

export interface SourceHost {
  changed(): void;
  /** A drafted part of the form cannot be shown. */
  fail(message: string): void;
}
