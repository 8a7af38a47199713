import { advance, Tick } from '../records/clock';
import { contentsOf, writeContents } from '../records/copy-version';
import { Ending, endingOf } from '../records/ending';
import { MIRROR } from '../records/store-choice';
import { allVersions, endedVersions, Version } from '../records/version';
import { Draft, findDraft, findOrThrow, Listed } from './draft-list';
import { endingOfOpen } from './finishing';
import { switchTo, switchToCopy } from './transfer';
import { Scope, Workspace } from './workspace';

/** A second call while the first is under way, as from a double click, makes no second copy. */
export function restoreDraft(workspace: Workspace, wanted: Draft): Promise<void> {
  const { restoring } = workspace.scope;
  const restored =
    restoring.get(wanted.id) ??
    restore(workspace, wanted).finally(() => restoring.delete(wanted.id));
  restoring.set(wanted.id, restored);
  return restored;
}

async function restore(workspace: Workspace, wanted: Draft): Promise<void> {
  const { scope, catalog } = workspace;
  const { draft, log, version } = findOrThrow(workspace, wanted);
  // What no store has taken is on screen already.
  if (!log) return;
  if (version && draft.restorable) {
    const canGoOn =
      catalog.isOurs(version) && !draft.expired && catalog.shelf.fateOf(log) === 'live';
    // Another tab may add to the record while it is copied, and that must stay.
    const copied = { ending: endingOf(version), tick: log.tick };
    const isRestored = await (canGoOn ? switchTo : switchToCopy)(workspace, version);
    const hasMoved = isRestored && !canGoOn && draft.condition !== 'slot';
    if (hasMoved) await removeOriginal(workspace, scope, version, copied);
    if (isRestored) return;
  }
  workspace.runningChanged();
  const { condition } = findDraft(workspace, draft)?.draft ?? draft;
  throw new Error(
    `[holdfast] This draft of "${draft.key}" cannot be restored (${condition}). It can be downloaded.`,
  );
}

/** The work of a version goes on in a copy, so the version is not kept as discarded. */
async function removeOriginal(
  workspace: Workspace,
  scope: Scope,
  version: Version,
  { ending, tick }: { ending: Ending; tick?: Tick },
): Promise<void> {
  const { catalog } = scope;
  const { run, log } = version;
  const { key } = log.name;
  if (catalog.shelf.fateOf(log) !== 'discarded') {
    const hasSiblings = catalog.versions(key).some((each) => each.run === run && each.log !== log);
    await workspace.end(scope, key, [hasSiblings ? { ...ending, tick } : ending]);
  }
  if (log.tick === tick) await eraseDiscarded(workspace, scope, version);
}

async function eraseDiscarded(workspace: Workspace, { catalog }: Scope, version: Version) {
  const { shelf } = catalog;
  const { log, run } = version;
  const { key } = log.name;
  if (!shelf.has(log) || shelf.fateOf(log) !== 'discarded') return;
  // Its earlier forms go first, or one of them would take its place.
  const earlier = [...allVersions(shelf, key), ...endedVersions(shelf, key)].filter(
    (each) => each.run === run && version.supersedes(each),
  );
  const records = [...earlier, version].map((each) => [each.log, each.log.length] as const);
  for (const [record, length] of records) await shelf.retire(record, length);
  workspace.wrote(catalog, key, true);
  workspace.runningChanged();
}

/** Ends one version, which stays restorable for a while. One that is discarded already is erased. */
export async function discardDraft(workspace: Workspace, wanted: Draft): Promise<void> {
  const { scope, catalog } = workspace;
  const { shelf } = catalog;
  const found = findDraft(workspace, wanted);
  if (!found) return;
  const { draft, log, version } = found;
  if (!log) return workspace.finish(draft.key, true);
  if (version && draft.discardedAt) {
    // The second click of a double click still names the draft as it was before the first.
    return wanted.discardedAt && eraseDiscarded(workspace, scope, version);
  }
  if (version) await discardVersion(workspace, found, version);
  if (!version && log.store === MIRROR) {
    // A marker for this very record keeps it from being fetched again.
    const tick: Tick = [log.name.mark, log.length];
    await shelf.writeMarker(MIRROR, shelf.noteEnd(draft.key, { run: log.name.run, tick }));
  }
  if (!version || log.error) await shelf.remove(log);
  workspace.runningChanged();
}

async function discardVersion(workspace: Workspace, { draft }: Listed, version: Version) {
  const { scope, catalog } = workspace;
  const { key } = draft;
  const { run, log } = version;
  const task = workspace.tasks.get(key);
  // The screen may be ahead of what is stored.
  const isShown = !!task?.journal?.isInLineWith(version);
  const shown = task && isShown ? endingOfOpen(task, true) : undefined;
  const tick = isShown ? task?.journal?.backlog.tick : log.tick;

  const isRival = catalog.isOurs(version) && !catalog.shelf.hasEnded(run);
  const isKeptOpen = isRival && !isShown && !!task?.journal?.backlog.tick;
  const others = catalog.versions(key).filter((each) => each.log !== log);
  const keeper = isRival
    ? catalog.usable(key).find((each) => each.touched && each.log !== log)
    : undefined;
  const leavesOthers = isKeptOpen || !!keeper || others.some((each) => each.run === run);
  const ending: Ending = {
    ...(shown ?? endingOf(version, true)),
    tick: leavesOthers ? tick : undefined,
  };

  // Someone else may be discarding the version that is kept here. A change makes it another version,
  // which their marker does not name.
  if (isKeptOpen) task?.journal?.record(undefined, true);
  const renewed = !isKeptOpen && keeper ? renew(workspace, keeper) : undefined;
  await Promise.all([workspace.end(scope, key, [ending]), renewed]);
}

/** Stores a version again with one more change, which alters nothing. Never rejects. */
async function renew(workspace: Workspace, version: Version): Promise<void> {
  const { catalog, environment } = workspace;
  try {
    const contents = await contentsOf(catalog.shelf, version);
    const tick: Tick = [environment.randomId(), 1];
    const header = { ...contents.header, tick, clock: advance(contents.header.clock, tick) };
    await writeContents(catalog.shelf, version.run, { ...contents, header });
    workspace.wrote(catalog, contents.key, true);
  } catch {
    // If it is discarded elsewhere after all, it is still kept as discarded.
  }
}
