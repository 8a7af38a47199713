import { reasonOf } from '../problem';
import { contentsOf } from '../records/copy-version';
import { UNSENT_SLOT } from '../records/entry';
import { endingOf, erasureOf } from '../records/ending';
import { frontOf, Version } from '../records/version';
import { Catalog } from './catalog';
import { endingOfOpen } from './finishing';
import { copyAsNewRun, switchTo, switchToCopy } from './transfer';
import { Workspace } from './workspace';

function assertFree(slot: string): void {
  if (!slot.startsWith('holdfast-')) return;
  throw new Error(`[holdfast] Slots that start with "holdfast-" are reserved. Rename "${slot}".`);
}

function inSlot(
  catalog: Catalog,
  slot: string,
  versionsOf = (key: string) => catalog.versions(key),
): Version[] {
  return catalog.shelf
    .keys()
    .flatMap((key) => versionsOf(key))
    .filter(({ header }) => header.slot === slot && (header.tab ?? catalog.tab) === catalog.tab);
}

/** An empty answer from stores that cannot be read must not pass for "nothing stored". */
export function assertReadable({ shelf }: Catalog): void {
  for (const [store, cause] of shelf.readErrors) {
    throw new Error(`[holdfast] The store "${store}" cannot be read. ${reasonOf(cause)}`, {
      cause,
    });
  }
}

async function endAll(workspace: Workspace, versions: Version[], scope = workspace.scope) {
  await Promise.all(
    versions.map((each) => workspace.end(scope, each.log.name.key, [erasureOf(each)])),
  );
}

/** Copies every running task into a slot, in place of what the slot held. */
export async function saveSlot(workspace: Workspace, slot: string): Promise<void> {
  assertFree(slot);
  const { scope, catalog } = workspace;
  const open = [...workspace.tasks.values()].flatMap(
    (task) => task.journal?.writer.contents() ?? [],
  );
  await workspace.sync();
  const previous = inSlot(catalog, slot);
  const unopened = catalog.shelf
    .keys()
    .filter((key) => !open.some((contents) => contents.key === key))
    .flatMap((key) => catalog.current(key) ?? []);
  const stored = await Promise.all(unopened.map((version) => contentsOf(catalog.shelf, version)));
  for (const contents of [...open, ...stored]) {
    await copyAsNewRun(catalog, contents, { slot, at: workspace.environment.now() });
    workspace.wrote(catalog, contents.key, true);
  }
  await endAll(workspace, previous, scope);
}

export async function loadSlot(workspace: Workspace, slot: string): Promise<boolean> {
  assertFree(slot);
  const { scope, catalog } = workspace;
  await workspace.sync();
  const loaded = new Set<string>();
  for (const version of inSlot(catalog, slot)) {
    const { key } = version.log.name;
    const task = workspace.tasks.get(key);
    const current = catalog.current(key);
    // What the slot replaces is discarded, and so stays restorable for a while.
    const replaced = (task && endingOfOpen(task, true)) ?? (current && endingOf(current, true));
    if (loaded.has(key) || !(await switchToCopy(workspace, version))) continue;
    loaded.add(key);
    await workspace.end(scope, key, replaced ? [replaced] : []);
  }
  if (!loaded.size) assertReadable(catalog);
  return loaded.size > 0;
}

export async function deleteSlot(workspace: Workspace, slot: string): Promise<void> {
  assertFree(slot);
  const { scope, catalog } = workspace;
  await workspace.sync();
  const stored = inSlot(catalog, slot, (key) => frontOf(catalog.shelf, key));
  await endAll(workspace, stored, scope);
  assertReadable(catalog);
}

/** Restores the drafts that wait for a decision, and resolves to whether there is any draft. */
export async function loadAutomatic(workspace: Workspace): Promise<boolean> {
  const { catalog } = workspace;
  await workspace.sync();
  let found = false;
  for (const key of catalog.shelf.keys()) {
    const usable = catalog.usable(key);
    const waiting = usable.find((version) => !catalog.isApproved(version));
    const isLive = ({ run }: Version) => run === workspace.tasks.get(key)?.journal?.run;
    if (waiting) await switchTo(workspace, waiting);
    // The record of a task that has just started with its defaults is no find.
    found ||= catalog.usable(key).some((version) => version.touched || !isLive(version));
  }
  if (!found) assertReadable(catalog);
  return found;
}

/** Removes the stored drafts. Open tasks go on in memory, and are stored again at their next edit. */
export async function deleteAutomatic(workspace: Workspace): Promise<void> {
  const { scope, catalog } = workspace;
  await workspace.eraseClosing();
  await workspace.flush();
  await workspace.sync();
  // Drafts that have expired, were discarded or outlived their task go too.
  const isAutomatic = (version: Version) =>
    !catalog.refusalOf(version) && (catalog.isOurs(version) || version.header.slot === UNSENT_SLOT);
  const endings = catalog.shelf.keys().map((key) => {
    const runs = frontOf(catalog.shelf, key).filter(isAutomatic).map(erasureOf);
    // The open state moves to a run of its own, so that ending the stored ones leaves it be.
    if (scope === workspace.scope) workspace.tasks.get(key)?.restartUnsaved();
    return workspace.end(scope, key, runs);
  });
  await Promise.all(endings);
  assertReadable(catalog);
}
