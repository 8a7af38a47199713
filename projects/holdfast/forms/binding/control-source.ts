import { AbstractControl, FormArray, FormGroup, FormRecord } from '@angular/forms';
import { Subscription } from 'rxjs';
import { boundElements, markViews } from './control-elements';
import { ControlHistory } from './control-history';
import {
  childOf,
  FormNode,
  Group,
  groupOf,
  handleOf,
  isGroup,
  isLeaf,
  isList,
  List,
  namesOf,
  Path,
  valueOf,
} from './form-node';
import { FormSource, SourceHost } from './form-source';
import { FormRecoveryOptions } from './options';
import { isInList, patternOf, relate } from './path-pattern';
import { recoveredForms } from './recovered-forms';
import { inputsOf } from './typed-text';

/** A Reactive or template-driven form. */
export class ControlSource implements FormSource {
  private watched?: AbstractControl;
  private subscription?: Subscription;
  private lastValue: unknown;
  private isTouched = true;
  private changes = 0;
  private asWork = false;

  constructor(
    private readonly form: () => AbstractControl,
    readonly isTemplateDriven: boolean,
    private readonly options: () => FormRecoveryOptions,
    private readonly document: Document,
    private readonly host: SourceHost,
  ) {}

  get root(): AbstractControl {
    return this.form();
  }

  hasChanged(): boolean {
    return this.isTouched || this.root.value !== this.lastValue;
  }

  read(): FormNode {
    const { root } = this;
    if (root !== this.watched) {
      this.subscription?.unsubscribe();
      this.subscription = (this.watched = root).events.subscribe(this.touch);
      recoveredForms.add(root);
    }
    this.isTouched = false;
    this.lastValue = root.value;
    return this.readControl(root, boundElements(this.document));
  }

  write(target: FormNode, asWork: boolean): boolean {
    this.changes = 0;
    this.asWork = asWork;
    this.writeControl(this.root, target, []);
    if (!this.changes) return false;
    if (!asWork) {
      this.root.markAsPristine();
      this.root.markAsUntouched();
    }
    markViews(this.document, this.root);
    return true;
  }

  close(): void {
    this.subscription?.unsubscribe();
  }

  private readonly touch = () => {
    this.isTouched = true;
    this.host.changed();
  };

  private readControl(handle: AbstractControl, elements: Map<object, Element[]>): FormNode {
    const below = (child: AbstractControl) => this.readControl(child, elements);
    if (handle instanceof FormArray) return { rows: handle.controls.map(below), handle };
    if (handle instanceof FormGroup) {
      return groupOf(Object.keys(handle.controls), (name) => below(handle.controls[name]), handle);
    }
    const history = ControlHistory.of(handle);
    history.onWrite = this.touch;
    const { value, writes, edits } = history;
    const inputs = elements.get(handle)?.flatMap(inputsOf) ?? [];
    // A multi-select may change its array in place.
    return {
      value: Array.isArray(value) ? [...value] : value,
      live: { handle, writes, edits, inputs },
    };
  }

  private writeControl(control: AbstractControl, target: FormNode, path: Path): void {
    if (control instanceof FormArray) {
      if (isList(target)) this.writeRows(control, target, path);
    } else if (control instanceof FormGroup) {
      if (isGroup(target)) this.writeFields(control, target, path);
    } else if (isLeaf(target) && !target.withheld) {
      this.change(control, () => control.setValue(target.value));
    }
  }

  private writeRows(array: FormArray, { rows }: List, path: Path): void {
    while (array.length > rows.length) this.change(array, () => array.removeAt(array.length - 1));
    for (const [i, row] of rows.entries()) {
      const present: AbstractControl | undefined = array.controls[i];
      const made = present && fits(present, row) ? undefined : this.make(array, row, path);
      if (made && (!present || fits(made, row))) {
        this.change(array, () => (present ? array.setControl(i, made) : array.push(made)));
      } else if (!present) {
        return this.lacksFactory(path);
      }
      this.writeControl(array.controls[i], row, [...path, i]);
    }
  }

  private writeFields(group: FormGroup, target: Group, path: Path): void {
    // A plain group of other fields has been replaced with its row, or is from a later release.
    const isWhole = group instanceof FormRecord && isInList(path) && !target.isPartial;
    const present = isWhole ? Object.keys(group.controls) : [];
    for (const name of new Set([...present, ...namesOf(target)])) {
      const field = childOf(target, name);
      const has = () => Object.hasOwn(group.controls, name);
      if (!this.isTemplateDriven && has() !== !!field) {
        const made = field && this.make(group, field, path);
        if (!field) this.change(group, () => group.removeControl(name));
        else if (made) this.change(group, () => group.addControl(name, made));
        // In a plain group, the field waits until the application adds its control.
        else if (group instanceof FormRecord) this.lacksFactory(path);
      }
      if (field && has()) this.writeControl(group.controls[name], field, [...path, name]);
    }
  }

  /** A row from the application's factory, or else the control that the base had there. */
  private make(parent: FormArray | FormGroup, row: FormNode, path: Path) {
    const factories = Object.entries(this.options().rows ?? {});
    const factory = factories.find(([pattern]) => relate(pattern, path) === 'at')?.[1];
    if (factory) return factory(valueOf(row) as never);
    const former = handleOf(row);
    const isFree = !Object.values<unknown>(parent.controls).includes(former);
    return former instanceof AbstractControl && isFree ? former : undefined;
  }

  private change(control: AbstractControl, work: () => void): void {
    this.changes++;
    if (this.asWork) control.markAsDirty();
    work();
  }

  private lacksFactory(path: Path): void {
    this.host.fail(
      `has drafted rows at "${path.join('.')}" that the form has no controls for. The draft is kept. Give the form a row factory: { rows: { '${patternOf(path)}': () => newRow() } }.`,
    );
  }
}

function fits(control: AbstractControl, row: FormNode): boolean {
  if (control instanceof FormArray) return isList(row);
  if (!(control instanceof FormGroup)) return isLeaf(row);
  if (control instanceof FormRecord || !isGroup(row)) return isGroup(row);
  return namesOf(row).sort().join() === Object.keys(control.controls).sort().join();
}
