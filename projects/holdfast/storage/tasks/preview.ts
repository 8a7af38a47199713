import { Leaf, leavesOf, TrackedState } from 'ngx-holdfast/tracking';
import { Draft, findOrThrow } from './draft-list';
import { StateOpener } from './open-state';
import { Workspace } from './workspace';

const MAX_TEXTS = 4;
/** A longer text is shown by its start and its end, where the latest typing usually is. */
const MAX_TEXT_LENGTH = 120;
/** Two texts that start alike for this long are taken for two forms of one. */
const MIN_COMMON_START = 30;

/** A line of what was typed in a draft, above all what the task does not show. It may be empty. */
export async function previewDraft(workspace: Workspace, wanted: Draft): Promise<string> {
  const { catalog, environment, tasks } = workspace;
  const { draft, version } = findOrThrow(workspace, wanted);
  const task = tasks.get(draft.key);
  if (draft.condition === 'current' && task?.tracked) return previewOfWork(task.tracked);
  if (!version) return '';
  if (version.origin.released) await catalog.shelf.reread(version.origin);
  const stored = catalog.stored(version);
  // With neither a factory nor a version, none of the application's migrations runs.
  const { classes, codecs, serializer } = task?.spec ?? workspace.defaults;
  const silent = { ...environment, report: () => undefined };
  try {
    const opener = new StateOpener(silent, draft.key, { classes, codecs, serializer });
    return stored ? previewOfWork(opener.open(stored).tracked, task?.tracked) : '';
  } catch {
    return '';
  }
}

function previewOfWork(tracked: TrackedState, shown?: TrackedState): string {
  const all = leavesOf(tracked);
  const typed = changedLeaves(all, leavesOf(tracked, tracked.baseline.contentsOf));
  const rivals = shown ? leavesOf(shown) : [];
  const differing = changedLeaves(typed, rivals);
  const best = [differing, typed, all].find((leaves) => leaves.some(textOf)) ?? [];
  return previewOf(best, rivals);
}

/** Those of `leaves` that `others` do not have in the same place. */
export function changedLeaves(leaves: Leaf[], others: Leaf[]): Leaf[] {
  const known = new Map(others.map((leaf) => [leaf.path, identityOf(leaf)]));
  return leaves.filter((leaf) => known.get(leaf.path) !== identityOf(leaf));
}

/** @param earlier Where one of these has the same place, a text is shown from where they part. */
export function previewOf(leaves: Leaf[], earlier: Leaf[]): string {
  const shown = leaves.filter(textOf).slice(0, MAX_TEXTS);
  const texts = shown.map((leaf) => {
    const other = earlier.find(({ path }) => path === leaf.path);
    return shorten(fromDifference(textOf(leaf), other ? textOf(other) : ''));
  });
  return texts.join(' · ');
}

function textOf({ value }: Leaf): string {
  if (value instanceof File) return value.name;
  if (value instanceof Date) return value.toLocaleDateString();
  const isText = ['string', 'number', 'bigint'].includes(typeof value);
  return isText ? String(value).replace(/\s+/g, ' ').trim() : '';
}

function identityOf({ value }: Leaf): string {
  if (value instanceof File) return `${value.name} ${value.size} ${value.lastModified}`;
  return `${typeof value} ${value instanceof Date ? value.getTime() : String(value)}`;
}

function fromDifference(text: string, other: string): string {
  let common = 0;
  while (common < text.length && text[common] === other[common]) common++;
  if (common < MIN_COMMON_START) return text;
  const wordStart = text.lastIndexOf(' ', common - 1) + 1;
  return wordStart ? `… ${text.slice(wordStart)}` : text;
}

function shorten(text: string): string {
  if (text.length <= MAX_TEXT_LENGTH) return text;
  const half = MAX_TEXT_LENGTH / 2;
  const start = text.slice(0, half).replace(/ \S{0,15}$/, '');
  const end = text.slice(-half).replace(/^\S{0,15} /, '');
  // In a text without spaces, a cut may go through a surrogate pair.
  return `${start} … ${end}`.replace(/\p{Cs}/gu, '');
}
