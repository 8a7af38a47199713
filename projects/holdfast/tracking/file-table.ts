/** Names the files in a task's state. Edits hold the name, and the bytes are stored once. */
export class FileTable {
  /** The files that stored text refers to, since the last snapshot. */
  readonly inUse = new Map<string, Blob>();
  /** Names in stored text for which there were no bytes. */
  readonly missing = new Set<string>();

  /** The keys at which a missing file stood, by the id of their object. */
  readonly gaps = new Map<number, Set<unknown>>();

  private readonly ids = new WeakMap<Blob, string>();

  constructor(
    private readonly newId: () => string,
    private readonly load: (id: string) => Blob | undefined = () => undefined,
  ) {}

  readonly idOf = (file: Blob): string => this.use(this.ids.get(file) ?? this.newId(), file);

  readonly fileOf = (id: string): Blob | null => {
    const file = this.inUse.get(id) ?? this.load(id);
    if (file) this.use(id, file);
    else this.missing.add(id);
    return file ?? null;
  };

  private use(id: string, file: Blob): string {
    this.ids.set(file, id);
    this.inUse.set(id, file);
    return id;
  }
}
