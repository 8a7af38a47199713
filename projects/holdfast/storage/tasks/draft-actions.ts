import { Log, placeOf } from '../records/log';
import { Shelf } from '../records/shelf';
import { MIRROR } from '../records/store-choice';
import { Draft, listDrafts, Listed } from './draft-list';
import { assertReadable } from './slots';
import { runOf, switchTo, switchToCopy } from './transfer';
import { Workspace } from './workspace';

function find(workspace: Workspace, { id }: Draft): Listed | undefined {
  return listDrafts(workspace).find(({ draft }) => draft.id === id);
}

function findOrThrow(workspace: Workspace, draft: Draft): Listed {
  const found = find(workspace, draft);
  if (found) return found;
  throw new Error(
    `[holdfast] This draft of "${draft.key}" is no longer stored. List the drafts again.`,
  );
}

export async function restoreDraft(workspace: Workspace, wanted: Draft): Promise<void> {
  const { draft, version } = findOrThrow(workspace, wanted);
  const isCopied = !!version && !workspace.catalog.isOurs(version);
  if (
    version &&
    draft.restorable &&
    (await (isCopied ? switchToCopy : switchTo)(workspace, version))
  ) {
    if (isCopied && draft.condition !== 'slot') await discardDraft(workspace, draft);
    return;
  }
  workspace.runningChanged();
  const { condition } = find(workspace, draft)?.draft ?? draft;
  throw new Error(
    `[holdfast] This draft of "${draft.key}" cannot be restored (${condition}). It can be downloaded.`,
  );
}

export async function discardDraft(workspace: Workspace, draft: Draft): Promise<void> {
  const { scope, catalog } = workspace;
  const found = find(workspace, draft);
  if (!found) return;
  const { log, version } = found;
  if (version) {
    const journal = workspace.tasks.get(draft.key)?.journal;
    const hasSiblings =
      catalog.versions(draft.key).some((other) => other.run === version.run && other.log !== log) ||
      (journal?.run === version.run && !journal.isInLineWith(version));
    await workspace.end(scope, draft.key, [
      { ...runOf(version), tick: hasSiblings ? log.tick : undefined },
    ]);
  }
  // A marker for this very record keeps it from being fetched again.
  if (!version && log.store === MIRROR) {
    await catalog.shelf.end(MIRROR, draft.key, log.name.run, [log.name.mark, log.length]);
  }
  if (!version || log.error) await catalog.shelf.remove(log);
  workspace.runningChanged();
}

/** Ends and removes all that is stored for the current user, readable or not. */
export async function purgeDrafts(workspace: Workspace): Promise<void> {
  const { scope, catalog, tasks } = workspace;
  const { shelf } = catalog;
  const dataOf = (key: string) => shelf.logs(key, 'draft', 'tail', 'file');
  const endKnown = () =>
    [...new Set([...shelf.keys(), ...tasks.keys()])].map((key) => {
      const task = scope === workspace.scope ? tasks.get(key) : undefined;
      const runs = dataOf(key).map(({ name, store }) => ({ run: name.run, store }));
      if (task?.journal) runs.push({ run: task.journal.run, store: task.settings.store });
      return workspace.end(
        scope,
        key,
        runs.filter(({ run }) => !shelf.hasEnded(run)),
      );
    });
  // First what is known, so that it leaves the screen at once, and then what a fresh read finds.
  const known = endKnown();
  await scope.synchronizer.sync();
  await Promise.all([...known, ...endKnown()]);
  assertReadable(catalog);
  await Promise.all(
    shelf
      .keys()
      .flatMap(dataOf)
      .map((log) => shelf.remove(log)),
  );
}

/** A draft and its files as JSON. What can be decrypted is; the rest is as it was stored. */
export async function exportDraft(workspace: Workspace, wanted: Draft): Promise<Blob> {
  const { shelf } = workspace.catalog;
  const { draft, log, version } = findOrThrow(workspace, wanted);
  const files = shelf.logs(draft.key, 'file').filter(({ name }) => name.run === log.name.run);
  const logs = new Set([version?.origin ?? log, log, ...files]);
  const records = await Promise.all([...logs].map((each) => exportRecord(shelf, each)));
  const { key, condition, savedAt } = draft;
  return new Blob([JSON.stringify({ key, condition, savedAt, records }, null, 2)], {
    type: 'application/json',
  });
}

async function exportRecord(shelf: Shelf, { store, name }: Log) {
  const stored = (await shelf.store(store).read(name.id, 0)) ?? [];
  const entries = stored.map((entry, index) => {
    try {
      return { lines: shelf.framing.unframe(entry, placeOf(name, index)).text.split('\n') };
    } catch {
      return { unreadable: entry };
    }
  });
  return { id: name.id, store, entries };
}
