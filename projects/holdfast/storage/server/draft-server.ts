/** What the server knows of a record, without its entries. */
export interface ListedRecord {
  readonly id: string;
  readonly length: number;
  readonly revision: string;
}

export interface Append {
  readonly id: string;
  /** The index of the first entry, which has to be the record's length. */
  readonly from: number;
  readonly entries: readonly string[];
  readonly revision: string;
  readonly expiresIn?: number;
}

/** One user's records on the server. `docs/drafts-protocol.md` has the rules. */
export interface DraftServer {
  /** The records, and which of `runs` have finished. */
  list(
    prefix: string,
    runs: readonly string[],
  ): Promise<{ records: ListedRecord[]; ended: string[] }>;
  /** Some of the entries from an index on. None when there are no more, or the record is gone. */
  read(id: string, from: number): Promise<string[]>;
  append(write: Append): Promise<'stored' | 'stale' | 'ended'>;
  /** False, and nothing changes, when the record has another length. */
  remove(id: string, length: number): Promise<boolean>;
  /**
   * False, and nothing changes, when the run has a record that `records` lacks at that length.
   * Without `records` it ends whatever it holds.
   */
  end(run: string, records?: readonly Pick<ListedRecord, 'id' | 'length'>[]): Promise<boolean>;
  /** Gives up the calls under way, and makes no more. */
  close(): void;
}

export class ServerError extends Error {
  constructor(
    /** `failed` is about one request. The others would meet any request. */
    readonly status: 'offline' | 'unauthorized' | 'failed',
    message: string,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}
