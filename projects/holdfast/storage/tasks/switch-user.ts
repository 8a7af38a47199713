import { Clock, covers } from '../records/clock';
import { contentsOf } from '../records/copy-version';
import { endingOf } from '../records/ending';
import { latestVersions } from '../records/version';
import { copyAsNewRun } from './transfer';
import { Scope, Workspace } from './workspace';

/**
 * Puts another user's drafts in place of the present ones. What is pending is still written for the
 * user who typed it, and the state that components hold goes back to its defaults at once.
 *
 * @param adopted The keys of the tasks that go along to the new user.
 * @param carried More keys, of which only what this tab has typed goes along.
 */
export function switchUser(
  workspace: Workspace,
  user: string | null,
  adopted: readonly string[] = [],
  carried: readonly string[] = [],
): Promise<void> {
  const from = workspace.scope;
  const tasks = [...workspace.tasks.values()];
  tasks.forEach((task) => task.tracked?.graph.checkpoint());
  const closed = tasks.map((task) => task.journal && workspace.close(task.journal));
  from.synchronizer.stop();
  const to = (workspace.scope = workspace.createScope(user));

  const moving = new Map<string, Clock>();
  const moves = tasks.map(async (task, index) => {
    const { journal, key } = task;
    if (!journal?.backlog.tick || !(adopted.includes(key) || carried.includes(key))) {
      task.reset();
      // A task that started before the user was known goes on running.
      return journal && !from.catalog.loaded ? task.start() : undefined;
    }
    const old = { run: journal.run, store: task.settings.store, seen: journal.backlog.clock };
    moving.set(old.run, old.seen);
    const successor = task.restart();
    await Promise.all([closed[index], successor.flush()]);
    if (successor.status === 'saved') await workspace.end(from, key, [old]);
  });
  if (adopted.length) to.preparations.push(() => adoptStored(workspace, from, to, adopted, moving));
  workspace.runningChanged();
  return workspace.hold(Promise.all([...moves, workspace.sync()]).then(() => undefined));
}

async function adoptStored(
  workspace: Workspace,
  from: Scope,
  to: Scope,
  keys: readonly string[],
  moving: ReadonlyMap<string, Clock>,
): Promise<void> {
  await from.synchronizer.sync();
  for (const key of keys) {
    // The run of an open task may have ended by now, and its other versions go along too.
    const unseen = latestVersions(from.catalog.shelf, key, 'unseen').filter(
      (version) => moving.has(version.run) && from.catalog.isOurs(version),
    );
    const versions = [...from.catalog.usable(key), ...unseen].filter(
      ({ run, touched, clock }) => touched && !covers(moving.get(run) ?? {}, clock),
    );
    // Taken first, since another tab may add to a record while it is copied.
    const endings = versions.map((version) => endingOf(version));
    for (const version of versions) {
      await copyAsNewRun(to.catalog, await contentsOf(from.catalog.shelf, version), {});
    }
    await workspace.end(from, key, endings);
    workspace.wrote(to.catalog, key, false);
  }
}
