import { Contents, contentsOf, writeContents } from '../records/copy-version';
import { erasureOf } from '../records/ending';
import { Header } from '../records/entry';
import { Version } from '../records/version';
import { Catalog } from './catalog';
import type { Workspace } from './workspace';

/** Stores contents as a run of their own, and resolves to that run. */
export async function copyAsNewRun(
  to: Catalog,
  contents: Contents,
  changes: Partial<Header>,
): Promise<string> {
  const run = to.newRun();
  await writeContents(to.shelf, run, { ...contents, header: { ...contents.header, ...changes } });
  return run;
}

/** Gives a duplicated tab its own copy of each private draft of the tab that it came from. */
export async function inheritPrivateDrafts(catalog: Catalog, from?: string): Promise<void> {
  if (from === undefined) return;
  const versions = catalog.shelf.keys().flatMap((key) => catalog.versions(key));
  for (const version of versions.filter(({ header }) => header.tab === from)) {
    await copyAsNewRun(catalog, await contentsOf(catalog.shelf, version), { tab: catalog.tab });
  }
}

/**
 * Makes a version the state of its task. What the task held stays stored, as another version.
 * Resolves to false when this release cannot open it.
 */
export async function switchTo(workspace: Workspace, version: Version): Promise<boolean> {
  const { catalog } = workspace;
  const { key } = version.log.name;
  if (version.origin.released) await catalog.shelf.reread(version.origin);
  if (catalog !== workspace.catalog) return false;
  catalog.choose(version);
  const task = workspace.tasks.get(key);
  if (task?.tracked && task.journal?.log !== version.log) {
    task.tracked.graph.checkpoint();
    if (!task.open(version)) return false;
    // The choice has to be the newest, to win at the next start too.
    if (catalog.usable(key).some((other) => other.touched && other.log !== version.log)) {
      task.journal?.record(undefined, true);
    }
  }
  workspace.runningChanged();
  return true;
}

/** Copies a version that cannot go on where it is into a run of its own, and switches to that. */
export async function switchToCopy(workspace: Workspace, version: Version): Promise<boolean> {
  const { scope, catalog, environment } = workspace;
  const contents = await contentsOf(catalog.shelf, version);
  const tick = [environment.randomId(), 1] as const;
  const run = await copyAsNewRun(catalog, contents, {
    slot: undefined,
    tab: version.header.tab === undefined ? undefined : catalog.tab,
    clock: Object.fromEntries([tick]),
    tick,
    work: undefined,
    at: environment.now(),
  });
  workspace.wrote(catalog, contents.key, false);
  const copy = catalog.versions(contents.key).find((each) => each.run === run);
  if (!copy) return false;
  if (await switchTo(workspace, copy)) return true;
  catalog.shareRefusal(copy, version);
  await workspace.end(scope, contents.key, [erasureOf(copy)]);
  return false;
}
