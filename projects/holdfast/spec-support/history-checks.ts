import { listDiscarded, listDrafts } from 'ngx-holdfast/storage';

export const TYPING = {
  version: 1,
  view: ['scroll'],
  create: () => ({ typed: [], scroll: 0 }),
};

export const editsIn = ({ typed }) => typed.map(({ edit }) => edit);

/** Now and then an edit is large, so that journals get compacted. */
export function typeEdit(state, edit, random) {
  state.typed.push({ edit, filler: 'x'.repeat(random(10) ? 0 : 40_000) });
}

export function isReportedSaved({ task }) {
  return !!task.journal && ['saved', 'fallback'].includes(task.status);
}

/** Notes the runs that a tab begins to end, and those whose end a store has taken. */
export function watchEndings(tab, { begun, done }) {
  const end = tab.workspace.end.bind(tab.workspace);
  tab.workspace.end = async (scope, key, endings) => {
    const runs = endings.filter(({ tick }) => !tick).map(({ run }) => run);
    const { clears } = tab.browser;
    runs.forEach((run) => begun.add(run));
    await end(scope, key, endings);
    const isNoted = !tab.problems.some(({ message }) => message.includes('has ended'));
    if (isNoted && clears === tab.browser.clears) runs.forEach((run) => done.add(run));
  };
}

/** The edits of a listed draft. Those of one that cannot be restored are read from its text. */
export async function editsOfDraft(tab, { log, version }) {
  const { catalog } = tab.workspace;
  if (!version) {
    const text = log.entries.flatMap(({ lines }) => lines).join();
    return [...text.matchAll(/"edit":(\d+)/g)].map(([, edit]) => Number(edit));
  }
  if (version.origin.released) await tab.browser.run(catalog.shelf.reread(version.origin));
  const edits = editsIn(tab.task.opener().open(catalog.stored(version)).tracked.state);
  if (new Set(edits).size < edits.length) throw new Error('An edit was applied twice.');
  return edits;
}

/** Every edit that a person could get back in this tab, by where they would find it. */
export async function reachableEdits(tab) {
  const collect = async (drafts) => {
    const edits = new Set();
    for (const listed of drafts)
      for (const edit of await editsOfDraft(tab, listed)) edits.add(edit);
    return edits;
  };
  return {
    listed: await collect(listDrafts(tab.workspace)),
    discarded: await collect(listDiscarded(tab.workspace)),
  };
}

/** The drafts that the restore prompt would show. */
export function offeredDrafts({ workspace }) {
  return listDrafts(workspace).filter(({ draft }) => draft.condition === 'other-version');
}
