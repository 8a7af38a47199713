import { computed, inject } from '@angular/core';
import { Draft, Row, Send } from './draft';
import { Notices } from './notices';
import { Problem, Problems } from './problems';
import { injectWording } from './texts';

/** Saves the pending changes, or leads to what stands in the way. */
export abstract class Saver {
  protected readonly draft = inject(Draft);
  protected readonly problems = inject(Problems);
  protected readonly notices = inject(Notices);
  protected readonly texts = injectWording().texts;

  /** The application's way, or the source's, or else into the source's array. */
  private readonly way = computed((): (() => Promise<boolean>) | undefined => {
    const [remote, changes] = [this.problems.remote(), this.draft.changes()];
    const send = this.draft.inputs.send() ?? (remote.save ? undefined : this.intoArray());
    if (send) return () => changes.submit(send);
    const save = remote.save?.bind(remote, changes);
    return save && (() => this.throughSource(save));
  });

  readonly isPossible = computed(() => !!this.way());
  readonly isDue = computed(() => !!this.draft.pending().size || this.problems.isUnconfirmed());

  async save(): Promise<boolean> {
    const [way, changes] = [this.way(), this.draft.changes()];
    if (!way || changes.saving()) return false;
    this.draft.commitEdit();
    if (!this.isDue()) return true;
    const deleted = changes.changed().filter((row) => changes.stateOf(row) === 'deleted');
    this.notices.say();
    try {
      if (!(await way())) return (this.leadOn(true), false);
    } catch (error) {
      this.notices.fail(error, this.texts().saveFailed);
      return false;
    }
    this.afterSave(deleted);
    this.notices.say(this.texts().changesSaved);
    this.draft.inputs.saved.emit();
    return true;
  }

  /** To the problem after those that the person is at. */
  leadOn(fromStart = false): void {
    const all = this.problems.issues().filter(({ id }) => id !== undefined);
    const here = fromStart ? -1 : this.indexAmong(all);
    if (!all.length) return;
    const problem = all[(here + 1) % all.length];
    this.draft.commitEdit();
    this.leadTo(problem as Problem & { id: string });
    this.notices.announce(this.problems.describe(problem));
  }

  protected throughSource(save: () => Promise<boolean>): Promise<boolean> {
    return save();
  }

  protected abstract intoArray(): Send<Row> | undefined;
  protected abstract afterSave(deleted: readonly Row[]): void;
  /** Of the last problem that the person is at, or -1. */
  protected abstract indexAmong(problems: readonly Problem[]): number;
  protected abstract leadTo(problem: Problem & { id: string }): void;
}
