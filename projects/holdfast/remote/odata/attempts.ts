import { signal } from '@angular/core';
import { ChangeSet } from 'ngx-holdfast/forms';
import { ɵBatchBody, BatchFormat, ɵwriteBatchRequest } from 'ngx-holdfast/odata';
import {
  decodeValue,
  encodeValue,
  excludedNames,
  Fields,
  nameOfTracked,
  ownerOf,
  TrackedRows,
  trackedRowsOf,
  TypeRegistry,
} from 'ngx-holdfast/tracking';
import { Write } from './plan-writes';
import { findLive, modelAt, RowAddress, Tracker } from './row-address';
import { hasSecretStructure, isEmpty, IsSecret, withoutSecrets } from './without-secrets';

/** A batch that may have reached the service, with all that it takes to repeat and accept it. */
export interface Attempt {
  readonly id: string;
  readonly firstSent: string;
  /** With a placeholder for each secret. */
  readonly batch: ɵBatchBody;
  readonly writes: readonly { readonly method: string; readonly address: RowAddress }[];
  readonly secrets: readonly { readonly address: RowAddress; readonly field: string }[];
  /** Without secrets. */
  readonly changes: ChangeSet<Fields>;
}

const placeholderOf = (id: string, index: number) => `${id}#${index}`;

/** Keeps a tracker's unanswered attempt with its draft. */
export class Attempts {
  private readonly rows: TrackedRows;
  /** What only this page knows of the attempt that it made last. */
  private own?: { id: string; secrets: readonly unknown[]; changes: ChangeSet<Fields> };
  /** An attempt that must not be stored, and the work that it belongs to. */
  private readonly unstored = signal<{ attempt: Attempt; lineage: object } | undefined>(undefined);

  constructor(
    private readonly tracker: Tracker,
    private readonly url: string,
  ) {
    this.rows = trackedRowsOf(tracker);
  }

  /** Reactive. */
  exists(): boolean {
    ownerOf(this.rows.holder).revision.read();
    return !!(this.inMemory() ?? this.note());
  }

  current(): Attempt | undefined {
    const note = this.note();
    if (note === undefined) return this.inMemory();
    const context = { types: new TypeRegistry(), file: () => null };
    return decodeValue(JSON.parse(note), context) as Attempt;
  }

  begin(format: BatchFormat, writes: readonly Write[], changes: ChangeSet<Fields>): Attempt {
    const { model } = this.tracker;
    const id = randomUuid();
    const excluded = excludedNames(this.rows);
    const isSecret: IsSecret = ({ name, secret }) => !!secret || !!excluded?.has(name);
    const secrets: Attempt['secrets'][number][] = [];
    const values: unknown[] = [];
    const requests = writes.map(({ request, address }) => {
      const body = request.body && { ...request.body };
      for (const { name } of modelAt(model, address).fields.filter(isSecret)) {
        if (!body || isEmpty(body[name])) continue;
        values.push(body[name]);
        body[name] = placeholderOf(id, secrets.push({ address, field: name }) - 1);
      }
      return { ...request, body };
    });
    const attempt: Attempt = {
      id,
      firstSent: new Date().toUTCString(),
      batch: ɵwriteBatchRequest(format, requests),
      writes: writes.map(({ request: { method }, address }) => ({ method, address })),
      secrets,
      changes: withoutSecrets(model, changes, isSecret),
    };
    const isStorable = excluded && !excluded.has('*') && !hasSecretStructure(model, isSecret);
    const tracked = ownerOf(this.rows.holder);
    this.own = { id, secrets: values, changes };
    if (!isStorable) this.unstored.set({ attempt, lineage: tracked.lineage });
    else
      tracked.setNote(
        this.name(),
        JSON.stringify(encodeValue(attempt, { types: new TypeRegistry() })),
      );
    return attempt;
  }

  /** False if it is no longer here: another tab has ended it, or other work has taken this one's place. */
  end({ id }: Attempt): boolean {
    if (this.current()?.id !== id) return false;
    if (this.note()) ownerOf(this.rows.holder).setNote(this.name());
    else this.unstored.set(undefined);
    return true;
  }

  /** A secret that was typed again may not be the one that the service has, and so stays pending. */
  changesOf(attempt: Attempt): ChangeSet<Fields> {
    return this.own?.id === attempt.id ? this.own.changes : attempt.changes;
  }

  /** The batch to send. Nothing if secrets have to be typed again, which their fields then say. */
  batchOf({ id, batch, secrets }: Attempt): ɵBatchBody | undefined {
    const own = this.own?.id === id ? this.own : undefined;
    const missing: (string | number)[][] = [];
    let { body } = batch;
    secrets.forEach(({ address, field }, index) => {
      const live = own ? undefined : findLive(this.tracker, address);
      const value = own ? own.secrets[index] : (live?.row as Fields | undefined)?.[field];
      if (live && isEmpty(value)) missing.push([...live.path, field]);
      body = body.replace(`"${placeholderOf(id, index)}"`, () => JSON.stringify(value ?? null));
    });
    if (!missing.length) return { ...batch, body };
    this.tracker.showIssues(missing.map((path) => ({ path, code: 'required' })));
    return undefined;
  }

  private inMemory(): Attempt | undefined {
    const { attempt, lineage } = this.unstored() ?? {};
    return lineage === ownerOf(this.rows.holder).lineage ? attempt : undefined;
  }

  private note(): string | undefined {
    const { notes } = ownerOf(this.rows.holder);
    return Object.keys(notes).length ? notes[this.name()] : undefined;
  }

  private name(): string {
    return `odata ${this.url} ${nameOfTracked(this.rows)}`;
  }
}

/** `crypto.randomUUID` is missing on pages that are not served securely. */
function randomUuid(): string {
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (digit) => {
    const [byte] = crypto.getRandomValues(new Uint8Array(1));
    return (digit === 'x' ? byte & 15 : 8 | (byte & 3)).toString(16);
  });
}
