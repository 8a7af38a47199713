import { DraftStore } from './draft-store';

const PREFIX = 'holdfast/';

/** `localStorage` or `sessionStorage`. Each call has done its work by the time it returns. */
export class WebStorageStore implements DraftStore {
  /** Each browser process works on its own copy of `localStorage`. */
  readonly racy = true;

  /** @param storage A function, because merely naming a blocked storage throws. */
  constructor(private readonly storage: () => Storage) {}

  async list(prefix: string): Promise<string[]> {
    return this.keys(prefix)
      .filter((key) => key.endsWith('#0'))
      .map((key) => key.slice(PREFIX.length, -2));
  }

  async read(id: string, from: number): Promise<string[] | undefined> {
    if (!this.has(id, 0)) return undefined;
    return this.keys(id + '#')
      .map((key) => Number(key.slice(key.lastIndexOf('#') + 1)))
      .filter((index) => index >= from)
      .sort((a, b) => a - b)
      .map((index) => this.storage().getItem(keyOf(id, index)) ?? '');
  }

  async append(id: string, index: number, entry: string): Promise<boolean> {
    if (this.has(id, index) || (index > 0 && !this.has(id, index - 1))) return false;
    this.storage().setItem(keyOf(id, index), entry);
    return true;
  }

  async remove(id: string): Promise<void> {
    for (const key of this.keys(id + '#')) this.storage().removeItem(key);
  }

  private has(id: string, index: number): boolean {
    return this.storage().getItem(keyOf(id, index)) !== null;
  }

  private keys(prefix: string): string[] {
    return Object.keys(this.storage()).filter((key) => key.startsWith(PREFIX + prefix));
  }
}

function keyOf(id: string, index: number): string {
  return `${PREFIX}${id}#${index}`;
}
