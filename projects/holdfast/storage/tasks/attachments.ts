import { reasonOf, taskProblem } from '../problem';
import { fileLogs, writeFile } from '../records/files';
import { Shelf } from '../records/shelf';
import { onFirstStore, storesFor } from '../records/store-choice';

/** Stores the files of one run, beside its journal, so that a large file never holds up typing. */
export class Attachments {
  stopped = false;

  private readonly writes = new Map<string, Promise<void>>();
  private readonly failures = new Set<string>();
  private wanted: ReadonlyMap<string, Blob> = new Map();

  constructor(
    private readonly shelf: Shelf,
    private readonly key: string,
    private readonly run: string,
    private readonly settled: () => void,
  ) {}

  get busy(): boolean {
    return this.writes.size > 0;
  }

  get failed(): boolean {
    return this.failures.size > 0 && [...this.failures].some((id) => this.wanted.has(id));
  }

  hasFailed(file: Blob): boolean {
    return [...this.failures].some((id) => this.wanted.get(id) === file);
  }

  /** Writes those of `files` that no store holds. Never rejects: see {@link failed}. */
  async store(files: ReadonlyMap<string, Blob>, store: string, retry = false): Promise<void> {
    this.wanted = files;
    for (const [id, file] of this.stopped ? [] : files) {
      if (this.writes.has(id) || (this.failures.has(id) && !retry)) continue;
      if (fileLogs(this.shelf, this.key, this.run, id).some((log) => !log.outdated)) continue;
      this.writes.set(id, this.write(id, file, store));
    }
    await Promise.all(this.writes.values());
  }

  private async write(id: string, file: Blob, home: string): Promise<void> {
    const { shelf, key, run } = this;
    try {
      await onFirstStore(storesFor(home), (store) =>
        writeFile(shelf, { store, key, run }, id, file),
      );
      this.failures.delete(id);
    } catch (cause) {
      if (!this.failures.has(id)) {
        const text = `holds a file of ${file.size} bytes that is not saved. ${reasonOf(cause)}`;
        shelf.environment.report(taskProblem('not-saved', key, text, cause));
      }
      this.failures.add(id);
    }
    this.writes.delete(id);
    this.settled();
  }
}
