import { HttpContext, HttpRequest } from '@angular/common/http';
import {
  changedLeaves,
  Ending,
  endingOfOpen,
  previewOf,
  Scope,
  Task,
  Workspace,
} from 'ngx-holdfast/storage';
import { Baseline, leavesOf, TrackedState } from 'ngx-holdfast/tracking';
import { UnsentWork } from '../tasks/unsent-work';
import { FINISHED_TASKS } from './context';

/** The last attempt at each request. Its clones and retries share one context. */
const attempts = new WeakMap<HttpContext, { body: unknown; submissions: Submission[] }>();

/** One submission for each task that the request finishes. */
export function submissionsOf(
  { context, body }: HttpRequest<unknown>,
  workspace: Workspace,
): Submission[] {
  if (!context.has(FINISHED_TASKS)) return [];
  const last = attempts.get(context);
  const earlier = body !== null && last?.body === body ? last?.submissions : undefined;
  const submissions = context.get(FINISHED_TASKS).map((key, index) => {
    const task = workspace.open(key);
    // The live state is serialized anew for a retry. A copy holds what it held at first.
    const first = body === task.tracked?.state ? undefined : earlier?.[index];
    return new Submission(workspace, task, first);
  });
  attempts.set(context, { body, submissions });
  return submissions;
}

/** Remembers what a task held when it was sent. */
export class Submission {
  /** The fingerprint of the work that the request carries. */
  readonly sent?: string;

  /** Ends that work, and no more, in the scope of the user who sent it. */
  private readonly ending?: Ending;
  private readonly scope: Scope;
  private readonly run?: string;
  private readonly tracked?: TrackedState;
  private readonly mark?: Baseline;
  private readonly sendsPresentState: boolean;

  constructor(
    private readonly workspace: Workspace,
    readonly task: Task,
    earlier?: Submission,
  ) {
    this.tracked = task.tracked;
    this.mark = this.tracked?.mark();
    this.run = task.journal?.run;
    const present = this.tracked?.fingerprint();
    this.sent = earlier?.sent ?? present;
    this.scope = earlier?.scope ?? workspace.scope;
    this.ending = earlier?.ending ?? endingOfOpen(task);
    this.sendsPresentState = this.sent === present;
  }

  /** Ends the task, unless it holds something that was not sent. Returns that. */
  succeed(): UnsentWork | undefined {
    const { workspace, task, mark, run } = this;
    const { tracked } = task;
    tracked?.graph.checkpoint();
    if (!this.isStillOpen()) {
      // The person has signed out or discarded the task meanwhile. What they sent must not come back.
      if (this.ending) void workspace.end(this.scope, task.key, [this.ending]);
      return undefined;
    }
    // The mark says nothing of a version from another tab, or of an earlier attempt.
    const isMarked = tracked === this.tracked && this.sendsPresentState;
    if (!isMarked && !run) return undefined;
    const isAllSent = isMarked ? !mark?.isDirty() : tracked?.fingerprint() === this.sent;
    if (isAllSent || !tracked) return void workspace.finish(task.key);
    const unsent = this.unsentIn(tracked);
    if (isMarked) task.rebase(mark);
    return unsent;
  }

  /** Whether the task goes on from the work that was sent, in the same run or in a copy of it. */
  private isStillOpen(): boolean {
    const { journal, tracked } = this.task;
    if (journal?.run === this.run) return true;
    if (!journal || !this.run) return false;
    const wasAdopted = tracked === this.tracked;
    const wasRestored = () =>
      this.scope === this.workspace.scope && tracked?.fingerprint() === this.sent;
    return wasAdopted || wasRestored();
  }

  private unsentIn(tracked: TrackedState): UnsentWork {
    const { mark, tracked: marked } = this;
    // Of an earlier attempt it is only known that it had all of the baseline.
    const sent =
      marked && mark && this.sendsPresentState
        ? leavesOf(marked, mark.contentsOf)
        : leavesOf(tracked, tracked.baseline.contentsOf);
    const present = leavesOf(tracked);
    const changed = changedLeaves(present, sent);
    const paths = [...changed, ...changedLeaves(sent, present)].map(({ path }) => path);
    return { paths: [...new Set(paths)], preview: previewOf(changed, sent) };
  }

  end(): void {
    if (this.mark) this.tracked?.unmark(this.mark);
  }
}
