import { Task, Workspace } from 'ngx-holdfast/storage';
import { Baseline, TrackedState } from 'ngx-holdfast/tracking';

/** Remembers what a task held when it was sent. */
export class Submission {
  private readonly task: Task;
  private readonly run?: string;
  private readonly tracked?: TrackedState;
  private readonly mark?: Baseline;

  constructor(
    private readonly workspace: Workspace,
    key: string,
  ) {
    this.task = workspace.open(key);
    this.tracked = this.task.tracked;
    this.mark = this.tracked?.mark();
    this.run = this.task.journal?.run;
  }

  /** Ends the task, unless it holds something that was not sent. */
  succeed(): void {
    const { task, tracked, mark } = this;
    tracked?.graph.checkpoint();
    if (task.journal?.run !== this.run) return;
    // With another tracked state, a version from another tab has come in between.
    if (task.tracked !== tracked) return;
    if (mark?.isDirty()) task.rebase(mark);
    else this.workspace.finish(task.key);
  }

  end(): void {
    if (this.mark) this.tracked?.unmark(this.mark);
  }
}
