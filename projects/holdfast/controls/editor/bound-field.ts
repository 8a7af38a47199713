import { asideKey, FieldPlace } from 'ngx-holdfast/tracking';

/** Tells an editor from its neighbours, also after a reload. */
export interface Author {
  /** Its name in the form, or else empty. */
  readonly name: string;
  /** The name of its field in a model, or else its label. */
  readonly title: string;
}

/** What an editor knows when it looks for its field. */
export interface Seeker {
  readonly author: Author;
  readonly value: unknown;
  /** The fields that were read just before it was checked. One of them may be its binding's. */
  readonly candidates: readonly FieldPlace[];
  /** Whether the editor of this name has that field among its own candidates. */
  isClaimedBy(name: string, place: FieldPlace): boolean;
}

const authorKey = (name: string) => asideKey(name, 'author');

/** The last read of each name, oldest first. An earlier one belongs to an element further up. */
export function candidatesAmong(reads: readonly FieldPlace[]): FieldPlace[] {
  const byName = new Map<string, FieldPlace>();
  for (const read of reads) {
    byName.delete(read.name);
    byName.set(read.name, read);
  }
  return [...byName.values()];
}

export function isSamePlace(a: FieldPlace, b: FieldPlace): boolean {
  return a.row === b.row && a.name === b.name;
}

/** Notes which editor has been seen to write this field. */
export function sign({ row, name }: FieldPlace, author: Author): void {
  row[authorKey(name)] = JSON.stringify(author);
}

/**
 * The field that an editor is bound to. A read proves nothing, since a neighbour may have made it,
 * so the field must also hold the editor's value and have been signed by that editor.
 */
export function boundField(seeker: Seeker): FieldPlace | undefined {
  const { author, value, candidates } = seeker;
  const holders = candidates.filter(({ row, name }) => Object.is(row[name] ?? null, value ?? null));
  return holders.findLast((candidate) => {
    const signature = candidate.row[authorKey(candidate.name)];
    if (typeof signature !== 'string') return false;
    const signer = JSON.parse(signature) as Author;
    const hasSameName = signer.name === author.name;
    const hasSameTitle = signer.title === author.title;
    if (hasSameName && hasSameTitle) return true;
    if (candidate !== holders.at(-1)) return false;
    // A label changes with the language, and a name that holds an index changes when rows move.
    const isRelabelled = hasSameName && author.name !== '';
    const isRenamed = hasSameTitle && !seeker.isClaimedBy(signer.name, candidate);
    return isRelabelled || isRenamed;
  });
}
