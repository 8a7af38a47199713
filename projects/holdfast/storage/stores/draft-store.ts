/**
 * A place for drafts. It keeps records, each a list of text entries that only grows. Ids are never
 * used twice. A method that cannot do its work must reject: an empty answer means "nothing stored".
 */
export interface DraftStore {
  /** The ids of the records that start with `prefix`. */
  list(prefix: string): Promise<string[]>;
  /** A record's entries from index `from` on, or `undefined` when there is no such record. */
  read(id: string, from: number): Promise<string[] | undefined>;
  /**
   * Adds an entry as number `index`; 0 creates the record. Resolves to `false`, and changes
   * nothing, when that number is taken or the record is gone.
   */
  append(id: string, index: number, entry: string): Promise<boolean>;
  remove(id: string): Promise<void>;
  /** Lets go of a connection while the page is cached. The next call opens it again. */
  close?(): void;
  /** Set when two tabs could both win one index. Each tab then writes only to its own records. */
  readonly racy?: boolean;
}
