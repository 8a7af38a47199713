import { HttpContext, HttpRequest } from '@angular/common/http';
import { changedLeaves, previewOf, Task, Workspace } from 'ngx-holdfast/storage';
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
    const sent = body === task.tracked?.state ? undefined : earlier?.[index]?.sent;
    return new Submission(workspace, task, sent);
  });
  attempts.set(context, { body, submissions });
  return submissions;
}

/** Remembers what a task held when it was sent. */
export class Submission {
  /** The fingerprint of the work that the request carries. */
  readonly sent?: string;

  private readonly run?: string;
  private readonly tracked?: TrackedState;
  private readonly mark?: Baseline;
  private readonly sendsPresentState: boolean;

  constructor(
    private readonly workspace: Workspace,
    readonly task: Task,
    sent?: string,
  ) {
    this.tracked = task.tracked;
    this.mark = this.tracked?.mark();
    this.run = task.journal?.run;
    const present = this.tracked?.fingerprint();
    this.sent = sent ?? present;
    this.sendsPresentState = this.sent === present;
  }

  /** Ends the task, unless it holds something that was not sent. Returns that. */
  succeed(): UnsentWork | undefined {
    const { workspace, task, mark, run } = this;
    const { tracked } = task;
    tracked?.graph.checkpoint();
    if (task.journal?.run !== run) return undefined;
    // The mark says nothing of a version from another tab, or of an earlier attempt.
    const isMarked = tracked === this.tracked && this.sendsPresentState;
    if (!isMarked && !run) return undefined;
    const isAllSent = isMarked ? !mark?.isDirty() : tracked?.fingerprint() === this.sent;
    if (isAllSent || !tracked) return void workspace.finish(task.key);
    const unsent = this.unsentIn(tracked);
    if (isMarked) task.rebase(mark);
    return unsent;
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
