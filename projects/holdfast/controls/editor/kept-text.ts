import { computed, DestroyRef, inject, signal, untracked } from '@angular/core';
import type { AbstractControl, FormControl } from '@angular/forms';
import { ɵrecoveredForms } from 'ngx-holdfast/forms';
import { Field, labelText, ɵisBlank } from 'ngx-holdfast/model';
import {
  excludeField,
  FieldPlace,
  isTracked,
  takeReads,
  typedKey,
  unnoted,
  unparsedKey,
  watchReads,
  watchWrites,
} from 'ngx-holdfast/tracking';
import { Author, boundField, candidatesAmong, isSamePlace, sign } from './bound-field';
import { Input } from './slot';
import { putText } from './write-field';

type Texts = Omit<Input, 'value'>;

/** Those of all editors that are bound to a form control. */
const connected = new Set<KeptText>();

function areSame(a: readonly FieldPlace[], b: readonly FieldPlace[]): boolean {
  return a.length === b.length && a.every((each, index) => isSamePlace(each, b[index]));
}

/** Keeps an editor's text beside the tracked field that `ngModel` binds it to, as `[row]` would. */
export class KeptText {
  private readonly candidates = signal<readonly FieldPlace[]>([], { equal: areSame });
  private readonly name = signal('');
  private control?: FormControl;

  private readonly author = computed((): Author => {
    const { name, label } = this.field();
    return { name: this.name(), title: name === 'value' ? labelText(label) : name };
  });

  private readonly place = computed(() => {
    const isClaimedBy = (name: string, place: FieldPlace) =>
      [...connected].some((other) => other.name() === name && !!other.candidateAt(place));
    const seeker = { author: this.author(), value: this.value(), candidates: this.candidates() };
    return unnoted(() => boundField({ ...seeker, isClaimedBy }));
  });

  constructor(
    private readonly field: () => Field,
    private readonly value: () => unknown,
  ) {
    const destroyRef = inject(DestroyRef);
    destroyRef.onDestroy(watchReads());
    destroyRef.onDestroy(() => connected.delete(this));
  }

  /** Reactive. Nothing while no tracked field is known to be the editor's. */
  texts(): Texts | undefined {
    const place = this.place();
    if (!place) return undefined;
    const read = (key: string) => place.row[key] as string | undefined;
    return { unparsed: read(unparsedKey(place.name)), typed: read(typedKey(place.name)) };
  }

  /** Call it at each check, right after the bindings of the editor's element. */
  follow(): void {
    const reads = takeReads();
    if (!this.control) return;
    this.followName(this.control);
    this.candidates.set(candidatesAmong(reads).filter(({ row }) => isTracked(row)));
  }

  /** Takes the editor's control. `ngModel` has the view checked again once it has set that up. */
  connect(given: AbstractControl): void {
    // The control of a Signal Form has no such method, and never writes to a tracked field.
    if (given === this.control || !('registerOnChange' in given)) return;
    const control = given as FormControl;
    this.control = control;
    connected.add(this);
    // A value that goes from the form to the model, as at a reset, replaces the person's text.
    control.registerOnChange((_value: unknown, goesToModel: boolean) => {
      const isReplaced = goesToModel && this.control === control && connected.has(this);
      const place = isReplaced ? untracked(this.place) : undefined;
      if (place) this.put(place, {});
    });
  }

  /**
   * Runs `send`, which gives a value to the form, and puts the text where that value has gone.
   *
   * @returns Whether the text is kept there.
   */
  send(input: Input, send: () => void): boolean {
    const written = new Set<FieldPlace>();
    const { secret } = this.field();
    const note = (place: FieldPlace, value: unknown) => {
      const candidate = this.candidateAt(place);
      if (!candidate || !Object.is(value, input.value)) return;
      if (secret && !ɵisBlank(value)) excludeField(place.row, place.name);
      written.add(candidate);
    };
    watchWrites(note, send);
    const place = this.receiverAmong([...written]);
    if (!place || ɵrecoveredForms.has(this.control?.root ?? {})) return false;
    if (secret) excludeField(place.row, place.name);
    this.put(place, input);
    // A loaded row takes a signature only once it has a pending change, so this comes second.
    if (input.unparsed !== undefined || input.typed !== undefined) sign(place, this.author());
    return true;
  }

  forgetSpelling(): void {
    const place = this.place();
    if (place) putText(place.row, typedKey(place.name), undefined);
  }

  /** The application has given the field a value, so the text must not return once that is cleared. */
  forgetUnparsed(): void {
    const place = this.place();
    if (place) putText(place.row, unparsedKey(place.name), undefined);
  }

  private candidateAt(place: FieldPlace): FieldPlace | undefined {
    return this.candidates().find((each) => isSamePlace(each, place));
  }

  /** A handler may clear other fields too. Where nothing tells them apart, none gets the text. */
  private receiverAmong(written: readonly FieldPlace[]): FieldPlace | undefined {
    return written.length === 1 ? written[0] : written.find(({ name }) => name === this.name());
  }

  private put({ row, name }: FieldPlace, { unparsed, typed }: Texts): void {
    putText(row, unparsedKey(name), unparsed);
    putText(row, typedKey(name), typed);
  }

  /** The name is read from the form, since `NgControl` would put Angular's forms into the bundle. */
  private followName(control: FormControl): void {
    const siblings = (control.parent?.controls ?? {}) as Record<string, AbstractControl>;
    if (siblings[this.name()] === control) return;
    this.name.set(Object.keys(siblings).find((name) => siblings[name] === control) ?? '');
  }
}
