import { reasonOf, taskProblem } from '../problem';
import { Clock, countOf, merge } from '../records/clock';
import { UNSENT_SLOT } from '../records/entry';
import { Catalog } from '../tasks/catalog';
import { Journal } from '../tasks/journal';
import { Task } from '../tasks/task';
import { copyAsNewRun } from '../tasks/transfer';
import { Workspace } from '../tasks/workspace';
import { RemoteShelf } from './remote-shelf';

/**
 * Keeps what was typed in this page, and never sent, when another device finishes its task. Of what
 * earlier pages typed it cannot tell whether that was sent, since the server forgets an ended run.
 */
export class UnsentWork {
  private sent: Clock = {};

  constructor(
    private readonly remote: RemoteShelf,
    private readonly workspace: Workspace,
    private readonly catalog: Catalog,
  ) {}

  noteSent(clock: Clock): void {
    this.sent = merge(this.sent, clock);
  }

  /** Call while the task still holds the state of the run that has ended. */
  keep(task: Task, journal: Journal): void {
    if (!this.remote.hasEndedElsewhere(task.key, journal.run)) return;
    task.tracked?.graph.checkpoint();
    const { workClock, writer } = journal.backlog;
    if (countOf(workClock, writer) <= countOf(this.sent, writer) || !task.isDirty) return;
    task.races++;
    void this.workspace.hold(this.copy(journal));
  }

  private async copy({ key, writer }: Journal): Promise<void> {
    const { catalog, workspace } = this;
    try {
      await copyAsNewRun(catalog, writer.contents(), { slot: UNSENT_SLOT });
      workspace.wrote(catalog, key, true);
    } catch (cause) {
      const text = `was finished on another device, and no store took what had been typed here since. ${reasonOf(cause)}`;
      workspace.environment.report(taskProblem('not-saved', key, text, cause));
    }
  }
}
