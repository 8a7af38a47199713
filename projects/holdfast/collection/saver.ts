import { computed, effect, inject, untracked } from '@angular/core';
import { SendChanges } from 'ngx-holdfast/forms';
import { CollectionStore, Row } from './collection-store';
import { Notices } from './notices';
import { Problem, Problems } from './problems';
import { injectWording } from './texts';

/** Saves the pending changes, or leads to what stands in the way. */
export abstract class Saver {
  protected abstract readonly store: CollectionStore;
  protected readonly problems = inject(Problems);
  protected readonly notices = inject(Notices);
  protected readonly texts = injectWording().texts;

  /** The application's way, or the source's, or else into the source's array. */
  private readonly way = computed((): (() => Promise<boolean>) | undefined => {
    const [remote, changes] = [this.problems.remote(), this.store.changes()];
    const send = this.store.inputs.send() ?? (remote.save ? undefined : this.intoArray());
    if (send) return () => changes.submit(send);
    const save = remote.save?.bind(remote, changes);
    return save && (() => this.throughSource(save));
  });

  readonly isPossible = computed(() => !!this.way());
  readonly canStart = computed(() => this.isDue() && !this.store.changes().saving());

  /** An open editor does not count, since cancelling it leaves no history either. */
  protected hadChanges = false;

  constructor() {
    effect(() => this.noticeOtherSave());
  }

  async save(): Promise<boolean> {
    const [way, changes] = [this.way(), this.store.changes()];
    if (!way || changes.saving()) return false;
    this.store.commitEdit();
    if (!this.isDue()) return true;
    const deleted = changes.changed().filter((row) => changes.stateOf(row) === 'deleted');
    this.notices.say();
    try {
      if (!(await way())) return (this.leadOn(true), false);
    } catch (error) {
      this.notices.fail(error, this.texts().saveFailed);
      return false;
    }
    this.hadChanges = false;
    this.afterSave(deleted);
    this.refresh();
    this.notices.say(this.texts().changesSaved);
    this.store.inputs.saved.emit();
    return true;
  }

  /** To the problem after those that the person is at. */
  leadOn(fromStart = false): void {
    const all = this.problems.issues().filter(({ id }) => id !== undefined);
    const here = fromStart ? -1 : this.indexAmong(all);
    if (!all.length) return;
    const problem = all[(here + 1) % all.length];
    this.store.commitEdit();
    this.leadTo(problem as Problem & { id: string });
    this.notices.announce(this.problems.describe(problem));
  }

  protected throughSource(save: () => Promise<boolean>): Promise<boolean> {
    return save();
  }

  protected abstract intoArray(): SendChanges<Row> | undefined;
  protected abstract refresh(): void;
  protected abstract afterSave(deleted: readonly Row[]): void;
  /** Of the last problem that the person is at, or -1. */
  protected abstract indexAmong(problems: readonly Problem[]): number;
  protected abstract leadTo(problem: Problem & { id: string }): void;

  private isDue(): boolean {
    return !!this.store.pending().size || this.problems.isUnconfirmed();
  }

  /** Changes that go along with their history were saved in another tab, so the source has them now. */
  private noticeOtherSave(): void {
    const { store, hadChanges } = this;
    const isEmpty = !store.pending().size;
    this.hadChanges = !isEmpty && !store.edit();
    if (hadChanges && isEmpty && !store.canUndo() && !store.canRedo())
      untracked(() => this.refresh());
  }
}
