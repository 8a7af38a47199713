import { computed, inject, Injectable, Signal, signal, untracked } from '@angular/core';
import {
  discardDraft,
  Draft,
  exportDraft,
  fileProblemOf,
  listDiscarded,
  listDrafts,
  previewDraft,
  Problem,
  purgeDrafts,
  restoreDraft,
} from 'ngx-holdfast/storage';
import { Engine } from '../engine/engine';
import { Page } from '../engine/page';
import { keyOf, TaskKey } from '../tasks/define-task';
import { removeUserValues } from '../values/value-keys';

const OFFERED = ['waiting', 'crashed', 'other-version'];

function needsDecision({ condition, expired, dirty }: Draft): boolean {
  return OFFERED.includes(condition) && (dirty || !expired);
}

/** What is stored, and for whom. */
@Injectable({ providedIn: 'root' })
export class DraftsService {
  private readonly engine = inject(Engine);
  private readonly page = inject(Page);
  private readonly workspace = this.engine.workspace;
  /** By task and condition, since a draft's id changes while another tab works on it. */
  private readonly postponed = signal<ReadonlySet<string>>(new Set());
  private readonly isPersisted = signal<boolean | undefined>(undefined);

  /** Every draft of the current user, newest first. */
  readonly list: Signal<readonly Draft[]> = computed(() => (this.engine.tasks(), this.read()));

  /** The drafts that the person should decide on. The restore prompt shows these. */
  readonly offered: Signal<readonly Draft[]> = computed(() =>
    this.read().filter(
      (draft) => needsDecision(draft) && !this.postponed().has(this.topicOf(draft)),
    ),
  );

  /** What has been discarded and can still be restored, the last discarded first. */
  readonly discarded: Signal<readonly Draft[]> = computed(() =>
    listDiscarded(this.workspace.track()).map(({ draft }) => draft),
  );

  /** The latest things that went wrong with saving or restoring, oldest first. */
  readonly problems: Signal<readonly Problem[]> = this.engine.problems.asReadonly();

  /** Whose drafts these are. `null` is nobody's: not signed in, or signed out in another tab. */
  readonly user: Signal<string | null> = computed(() => this.workspace.track().scope.user);

  /** Whether the sign-in of {@link user} has expired. Their work stays on screen, and stays theirs. */
  readonly signInExpired: Signal<boolean> = this.engine.users.hasExpired.asReadonly();

  /** With `persistStorage`: whether the browser has agreed never to evict the drafts. */
  readonly persisted: Signal<boolean | undefined> = this.isPersisted.asReadonly();

  constructor() {
    if (this.engine.options.persistStorage) this.persistAtFirstWork();
  }

  /** Makes a draft its task's state. What the task held stays stored, as another version. */
  async restore(draft: Draft): Promise<void> {
    await untracked(() => restoreDraft(this.workspace, draft));
    this.postpone([{ ...draft, condition: 'other-version' }]);
  }

  /** Moves a draft to {@link discarded}. One that is there already, or cannot be read, is erased. */
  discard(draft: Draft): Promise<void> {
    return untracked(() => discardDraft(this.workspace, draft));
  }

  /** Takes drafts out of {@link offered} until the next start. They stay stored. */
  postpone(drafts: readonly Draft[] = this.offered()): void {
    for (const { key } of drafts) this.workspace.catalog.putOff(key);
    const topics = drafts.map((draft) => this.topicOf(draft));
    this.postponed.update((known) => new Set([...known, ...topics]));
  }

  /** A line of what was typed in a draft, above all what its task does not show. It may be empty. */
  preview(draft: Draft): Promise<string> {
    return untracked(() => previewDraft(this.workspace, draft));
  }

  /**
   * What is wrong with the file in a field of a task's state, to show where it was attached.
   * `'not-saved'`: no store takes it. `'missing-file'`: it did not come back. Reactive.
   *
   * ```html
   * @if (drafts.fileProblem(order, 'attachment')) { … }
   * ```
   */
  fileProblem<T extends object>(
    holder: T,
    field: keyof T,
  ): 'not-saved' | 'missing-file' | undefined {
    return fileProblemOf(this.engine.tasks(), holder, field);
  }

  /** A draft and its files as JSON, decrypted where the key is known. The current one is what is on screen. */
  export(draft: Draft): Promise<Blob> {
    return exportDraft(this.workspace, draft);
  }

  /** Has the browser save {@link export} as a file. */
  async download(draft: Draft): Promise<void> {
    const link = this.page.window?.document.createElement('a');
    if (!link) return;
    link.href = URL.createObjectURL(await this.export(draft));
    link.download = `${draft.key.replace(/[^\p{L}\p{N}-]+/gu, '_')}.draft.json`;
    link.click();
    this.workspace.environment.setTimer(() => URL.revokeObjectURL(link.href), 60_000);
  }

  /**
   * Says whose drafts to use from now on; `null` signs out. The previous user's drafts stay stored,
   * and are hidden in every tab. Resolves once the new user's drafts are in place.
   *
   * A `null` that answers a 401 is an expired sign-in, and no sign-out: see {@link signInExpired}.
   *
   * ```ts
   * drafts.setUser(account.id, { adopt: [CART] });
   * ```
   *
   * @param options.adopt The tasks that the person began before signing in, and takes along.
   * @param options.expired Says whether a `null` is an expired sign-in, whatever the last request got.
   */
  setUser(
    id: string | null,
    options: { adopt?: readonly TaskKey[]; expired?: boolean } = {},
  ): Promise<void> {
    return untracked(() => this.engine.users.set(id, options.adopt?.map(keyOf), options.expired));
  }

  /** Deletes all that is stored for the current user, in every tab. Rejects if some may remain. */
  purge(): Promise<void> {
    return this.engine.forUser(() => {
      removeUserValues(this.page, this.workspace.catalog.shelf.scope);
      return purgeDrafts(this.workspace);
    });
  }

  private read(): Draft[] {
    return listDrafts(this.workspace.track()).map(({ draft }) => draft);
  }

  private topicOf({ key, condition }: Draft): string {
    // A later race in the same task is a new question.
    const races = condition === 'other-version' ? this.workspace.tasks.get(key)?.races : 0;
    return JSON.stringify([this.workspace.scope.user, key, condition, races ?? 0]);
  }

  /** Not at the start: Firefox asks the person, who should have a reason to agree. */
  private persistAtFirstWork(): void {
    const { statusListeners } = this.engine;
    const check = () => {
      if (![...this.workspace.tasks.values()].some((task) => task.isDirty)) return;
      statusListeners.delete(check);
      const storage = this.page.window?.navigator.storage as Partial<StorageManager> | undefined;
      const asked = storage?.persist?.() ?? Promise.resolve(false);
      void asked.catch(() => false).then((granted) => this.isPersisted.set(granted));
    };
    statusListeners.add(check);
  }
}
