import { makeRows } from '../../grid/page/rows';

export interface Entry {
  Id: number;
  Name: string;
  Children?: Entry[];
}

export interface Size {
  readonly count: number;
  readonly tops: number;
  readonly fanOut: number;
}

/** The top entries. Each level is filled before the next. */
export function makeEntries({ count, tops, fanOut }: Size): Entry[] {
  const all = makeRows(count).map(({ Id, Name }): Entry => ({ Id, Name, Children: undefined }));
  for (let at = tops; at < count; at++)
    (all[Math.floor((at - tops) / fanOut)].Children ??= []).push(all[at]);
  return all.slice(0, tops);
}
