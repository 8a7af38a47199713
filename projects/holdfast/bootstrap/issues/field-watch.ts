import {
  afterEveryRender,
  computed,
  DestroyRef,
  effect,
  inject,
  Injector,
  signal,
  untracked,
} from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { AbstractControl, AbstractControlDirective } from '@angular/forms';
import { ɵValidation } from 'ngx-holdfast/forms';
import { filter, firstValueFrom, merge } from 'rxjs';
import { FieldSet, FormPart, Part } from './field-set';
import { controlOf, controlPart, countInvalid, signalPart } from './form-parts';
import { rowPart } from './row-part';

type Member = Exclude<FieldSet, readonly FieldSet[]>;

const membersOf = (set: FieldSet | undefined): Member[] =>
  Array.isArray(set) ? set.flatMap(membersOf) : set ? [set as Member] : [];

const isFormPart = (member: Member): member is FormPart =>
  member instanceof AbstractControl || member instanceof AbstractControlDirective;

const SAME_ITEMS = {
  equal: (a: readonly unknown[], b: readonly unknown[]) =>
    a.length === b.length && a.every((item, index) => item === b[index]),
};

/** The validity of a field set, whether its fields are on screen or not. Make it in an injection context. */
export class FieldWatch {
  private readonly validation = inject(ɵValidation);
  private readonly injector = inject(Injector);
  private readonly destroyRef = inject(DestroyRef);
  private readonly members = computed(() => membersOf(this.set()));
  private readonly parts = computed(() => this.members().map((member) => this.partOf(member)));
  /** All that matters of the form controls, as last seen. */
  private readonly seen = signal<readonly unknown[]>([], SAME_ITEMS);

  readonly count = computed(() => this.parts().reduce((sum, part) => sum + part.count(), 0));
  /** Changes when other work takes the place of the rows: after a finish, or for another user. */
  readonly lineage = computed(() => this.parts().map((part) => part.lineage?.()), SAME_ITEMS);

  constructor(private readonly set: () => FieldSet | undefined) {
    const controls = () => this.members().filter(isFormPart).map(controlOf);
    const look = () =>
      this.seen.set(controls().flatMap((each) => [each, each?.pending, countInvalid(each)]));
    effect((onCleanup) => {
      this.seen();
      const events = merge(...controls().flatMap((each) => each?.events ?? []));
      const subscription = events.subscribe(() => untracked(look));
      onCleanup(() => subscription.unsubscribe());
    });
    // For changes with `emitEvent: false`, and controls that are made late.
    afterEveryRender(look);
  }

  /** Waits for the asynchronous checks. */
  async isValid(): Promise<boolean> {
    await Promise.all(this.parts().map((part) => part.check?.()));
    const isPending = computed(() => this.parts().some((part) => part.isPending?.()));
    if (isPending() && !this.destroyRef.destroyed) {
      const states = toObservable(isPending, { injector: this.injector });
      await firstValueFrom(states.pipe(filter((pending) => !pending)), { defaultValue: true });
    }
    return !isPending() && !this.count();
  }

  reveal(): void {
    for (const part of this.parts()) part.reveal();
  }

  conceal(): void {
    for (const part of this.parts()) part.conceal?.();
  }

  /** False when only the DOM can tell where the first invalid field is. */
  focus(): boolean {
    return !!this.parts()
      .find((part) => part.count())
      ?.focus?.();
  }

  /** Calls `open` when a save or a summary leads to one of the fields. Call `focus` once that shows. */
  onWanted(open: (focus: () => void) => void): void {
    const { validation } = this;
    const listener = (...[model, request]: Parameters<ɵValidation['focus']>) => {
      if (this.parts().some((part) => part.holds?.(request.row, request.field)))
        open(() => validation.focus(model, request));
    };
    validation.onFocus.add(listener);
    this.destroyRef.onDestroy(() => validation.onFocus.delete(listener));
  }

  private partOf(member: Member): Part {
    if (isFormPart(member)) return controlPart(member, this.seen);
    if (typeof member === 'function') return signalPart(member);
    if (member.model && member.row) return untracked(() => rowPart(member, this.validation));
    throw new TypeError(
      '[holdfast] [of] takes { model, row, fields }, a form control or group, a Signal Forms field, or an array of these.',
    );
  }
}
