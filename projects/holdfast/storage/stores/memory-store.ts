import { DraftStore } from './draft-store';

export class MemoryStore implements DraftStore {
  readonly records = new Map<string, string[]>();

  async list(prefix: string): Promise<string[]> {
    return [...this.records.keys()].filter((id) => id.startsWith(prefix));
  }

  async read(id: string, from: number): Promise<string[] | undefined> {
    return this.records.get(id)?.slice(from);
  }

  async append(id: string, index: number, entry: string): Promise<boolean> {
    const entries = this.records.get(id) ?? [];
    if (entries.length !== index) return false;
    entries.push(entry);
    this.records.set(id, entries);
    return true;
  }

  async remove(id: string): Promise<void> {
    this.records.delete(id);
  }
}
