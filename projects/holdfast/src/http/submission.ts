import { HttpContext, HttpRequest } from '@angular/common/http';
import { Task, Workspace } from 'ngx-holdfast/storage';
import { Baseline, TrackedState } from 'ngx-holdfast/tracking';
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
class Submission {
  /** The fingerprint of the work that the request carries. */
  readonly sent?: string;

  private readonly run?: string;
  private readonly tracked?: TrackedState;
  private readonly mark?: Baseline;
  private readonly sendsPresentState: boolean;

  constructor(
    private readonly workspace: Workspace,
    private readonly task: Task,
    sent?: string,
  ) {
    this.tracked = task.tracked;
    this.mark = this.tracked?.mark();
    this.run = task.journal?.run;
    const present = this.tracked?.fingerprint();
    this.sent = sent ?? present;
    this.sendsPresentState = this.sent === present;
  }

  /** Ends the task, unless it holds something that was not sent. */
  succeed(): void {
    const { workspace, task, mark, run } = this;
    task.tracked?.graph.checkpoint();
    if (task.journal?.run !== run) return;
    if (task.tracked !== this.tracked || !this.sendsPresentState) {
      // The mark says nothing of a version from another tab, or of an earlier attempt.
      if (run && task.tracked?.fingerprint() === this.sent) workspace.finish(task.key);
    } else if (mark?.isDirty()) task.rebase(mark);
    else workspace.finish(task.key);
  }

  end(): void {
    if (this.mark) this.tracked?.unmark(this.mark);
  }
}
