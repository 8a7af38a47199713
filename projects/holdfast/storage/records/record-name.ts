export type RecordType = 'draft' | 'tail' | 'file' | 'end' | 'sent' | 'overdue';

/** What a record's id says: `<app>/<user>/<task key>/<run>/<type>.<time>.<mark>`. */
export interface RecordName {
  readonly id: string;
  readonly key: string;
  /** One life of a task, from its start to its finish: `<time>-<random>`. */
  readonly run: string;
  readonly type: string;
  readonly createdAt: number;
  /**
   * Random. In an `end` record, what has ended: empty for the run, or one version's last tick. In an
   * `overdue` one, a version's last tick or `end`, and in a `sent` one, a clock.
   */
  readonly mark: string;
}

function escape(text: string): string {
  // JSON first, since `encodeURIComponent` throws on half a surrogate pair.
  return encodeURIComponent(JSON.stringify(text).slice(1, -1));
}

export function scopePrefix(appId: string, user: string | null): string {
  return `${escape(appId)}/${user === null ? '' : '@' + escape(user)}/`;
}

export function keyPrefix(scope: string, key: string | undefined): string {
  return key === undefined ? scope : `${scope}${escape(key)}/`;
}

export function recordName(scope: string, parts: Omit<RecordName, 'id'>): RecordName {
  const { key, run, type, createdAt, mark } = parts;
  return {
    ...parts,
    id: `${keyPrefix(scope, key)}${run}/${type}.${createdAt.toString(36)}.${mark}`,
  };
}

export function parseRecordName(scope: string, id: string): RecordName | undefined {
  const match = /^([^/]*)\/([^/]+)\/(\w+)\.(\w+)\.([^/]*)$/.exec(id.slice(scope.length));
  if (!match) return undefined;
  const [, key, run, type, time, mark] = match;
  try {
    const name = JSON.parse(`"${decodeURIComponent(key)}"`) as string;
    return { id, key: name, run, type, createdAt: parseInt(time, 36), mark };
  } catch {
    return undefined;
  }
}

export function runName(now: number, random: string): string {
  return `${now.toString(36)}-${random}`;
}

/** Where work that nobody had seen is kept when `run` ends on the server. Every device names it alike. */
export function keptRunOf(run: string): string {
  return `${run}-kept`;
}

/** Stored drafts may hold such runs. They belong to one device, and the server is told nothing of them. */
export function isUnsentRun(run: string): boolean {
  return run.endsWith('-unsent');
}

export function startOf(run: string): number {
  return parseInt(run, 36);
}
