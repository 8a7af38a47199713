const runOf = (id) => id.slice(0, id.lastIndexOf('/'));

/** One user's records, by the rules of docs/drafts-protocol.md. */
export class DraftAccount {
  records = new Map();
  ended = new Set();

  ids(type) {
    return [...this.records.keys()].filter((id) => id.includes(`/${type}.`));
  }

  text() {
    return [...this.records.values()].flatMap(({ entries }) => entries).join('\n');
  }

  list({ prefix, runs }) {
    const records = [...this.records]
      .filter(([id]) => id.startsWith(prefix))
      .map(([id, { entries, revision }]) => ({ id, length: entries.length, revision }));
    return { records, ended: runs.filter((run) => this.ended.has(run)) };
  }

  read({ id, from }) {
    return { entries: this.records.get(id)?.entries.slice(from, from + 5) ?? [] };
  }

  append({ id, from, entries, revision }) {
    const before = this.records.get(id)?.entries ?? [];
    if (this.ended.has(runOf(id))) return { outcome: 'ended' };
    if (before.length !== from) return { outcome: 'stale' };
    this.records.set(id, { entries: [...before, ...entries], revision });
    return { outcome: 'stored' };
  }

  remove({ id, length }) {
    if ((this.records.get(id)?.entries.length ?? length) !== length) return { outcome: 'stale' };
    this.records.delete(id);
    return { outcome: 'removed' };
  }

  end({ run, records }) {
    const isKnown = ([id, { entries }]) =>
      runOf(id) !== run || records.some((each) => each.id === id && each.length === entries.length);
    if (records && ![...this.records].every(isKnown)) return { outcome: 'stale' };
    this.ended.add(run);
    for (const id of this.records.keys()) if (runOf(id) === run) this.records.delete(id);
    return { outcome: 'ended' };
  }
}
