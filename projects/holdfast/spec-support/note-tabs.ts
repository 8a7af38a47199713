import { listDiscarded, listDrafts, previewDraft } from 'ngx-holdfast/storage';

export const NOTE = {
  version: 1,
  view: ['scroll'],
  create: () => ({ text: '', other: '', rows: [], scroll: 0 }),
};

/** Opens the task "note" in a new tab of a simulated browser. */
export async function openNoteTab(browser, spec = NOTE, options = {}) {
  const tab = browser.open(options);
  await browser.settle();
  tab.task = tab.workspace.open('note', spec);
  tab.state = tab.task.tracked.state;
  tab.drafts = () => listDrafts(tab.workspace).map(({ draft }) => draft);
  tab.discarded = () => listDiscarded(tab.workspace).map(({ draft }) => draft);
  tab.conditions = () =>
    tab
      .drafts()
      .map(({ condition }) => condition)
      .sort();
  tab.type = (text, field = 'text') => {
    tab.state[field] = text;
    return browser.settle();
  };
  await browser.settle();
  return tab;
}

export function previews({ browser, workspace }, drafts) {
  return browser.run(Promise.all(drafts.map((draft) => previewDraft(workspace, draft))));
}

export function isStored(browser, text) {
  return JSON.stringify([...browser.records('draft'), ...browser.records('tail')]).includes(text);
}
