import { computed, signal, Signal, untracked } from '@angular/core';
import { Model } from 'ngx-holdfast/model';
import { ɵkeyPredicate } from 'ngx-holdfast/odata';
import { ETAG, Fields, ownerOf, rowsOf, trackedRowsOf } from 'ngx-holdfast/tracking';
import {
  comparable,
  disputed,
  hasSameETags,
  isSame,
  modelValues,
  myChanges,
  theirChanges,
  Touched,
  touchedRows,
} from './compare-versions';
import { Conflict } from './conflict';
import { loadRow } from './load-rows';
import { findRow, modelAt, textOfAddress, Tracker } from './row-address';
import { Service } from './service';
import { notOData } from './service-error';
import { TheirVersion } from './their-version';

const PARALLEL_LOADS = 6;

interface Found {
  readonly lineage: object;
  /** For each row with open questions: its ETag here, and the service's row unless that is gone. */
  readonly rows: ReadonlyMap<string, { readonly etag: unknown; readonly theirs?: Fields }>;
}

/**
 * Merges what others have saved into a tracker, and asks about the rest. A row keeps its old ETag
 * until its last question is answered, so a list that is lost in a crash comes back at the next save.
 */
export class ConflictList {
  readonly list: Signal<readonly Conflict[]> = computed(() => {
    const found = this.found();
    if (!found) return [];
    const touched = this.touched();
    if (found.lineage !== this.lineage()) return [];
    return touched.flatMap((row) => {
      const open = found.rows.get(this.idOf(row));
      // With another ETag, the row has been loaded or merged since.
      return open && open.etag === row.base[ETAG] ? this.questionsOf(row, open.theirs) : [];
    });
  });

  private readonly found = signal<Found | undefined>(undefined);

  constructor(
    private readonly tracker: Tracker,
    private readonly service: Service,
  ) {}

  clear(): void {
    this.found.set(undefined);
  }

  /** Loads the changed rows, and merges what needs no question. Resolves to whether there was any such. */
  async find(signal?: AbortSignal): Promise<boolean> {
    const { model } = this.tracker;
    const lineage = this.lineage();
    const asked = this.touched();
    const loaded = await this.load(
      asked.filter(({ address }) => address.length === 1),
      signal,
    );
    if (lineage !== this.lineage()) return false;

    const known = new Map(asked.map((row) => [this.idOf(row), row.base[ETAG]]));
    const rows = new Map<string, { etag: unknown; theirs?: Fields }>();
    let hasMerged = false;
    // The person may have typed on meanwhile.
    for (const row of this.touched()) {
      const [id, etag, { address }] = [this.idOf(row), row.base[ETAG], row];
      if (!known.has(id) || known.get(id) !== etag) continue;
      const parent = address.length > 1 ? findRow(model, loaded, address.slice(0, -1)) : undefined;
      if (address.length > 1 && !parent) continue;
      if (parent && !parent[address[address.length - 1].list as string]) {
        throw notOData('it lacks a collection that was to be expanded');
      }
      const theirs = findRow(model, loaded, address);
      // A deletion takes the children along, which have ETags of their own.
      if (row.change && theirs && etag !== undefined && etag === theirs[ETAG]) continue;
      if (this.questionsOf(row, theirs).length) rows.set(id, { etag, theirs });
      hasMerged = this.merge(row, theirs) || hasMerged;
    }
    this.found.set({ lineage, rows });
    return hasMerged;
  }

  private async load(rows: readonly Touched[], signal?: AbortSignal): Promise<Fields[]> {
    const { service } = this;
    const loaded: (Fields | undefined)[] = [];
    const loadOne = ({ model, base, address }: Touched) => {
      const path = service.entitySet + ɵkeyPredicate(model, address[0].key);
      return loadRow(service, model, service.urlOf(path, expansionOf(model, [base])), signal);
    };
    for (let at = 0; at < rows.length; at += PARALLEL_LOADS) {
      loaded.push(...(await Promise.all(rows.slice(at, at + PARALLEL_LOADS).map(loadOne))));
    }
    return loaded.filter((row) => !!row);
  }

  /** @param decided A disputed field that the person has now answered. */
  private merge(
    { address, model, base, change }: Touched,
    theirs?: Fields,
    decided?: string,
  ): boolean {
    const version = new TheirVersion(this.tracker, address);
    if (!change) {
      if (theirs && (theirChanges(model, base, theirs).length || hasSameETags(model, base, theirs)))
        return false;
      if (theirs) version.replace(modelValues(model, theirs));
      else version.remove();
      return true;
    }
    if (!theirs) return false;
    const open = disputed(model, change, theirs).filter(({ field }) => field.name !== decided);
    const values = comparable(model, theirs)
      .filter((field) => !field.model && !open.some((each) => each.field === field))
      .filter((field) => !isSame(field, base[field.name], theirs[field.name]))
      .map(({ name }) => [name, theirs[name]]);
    if (!open.length && theirs[ETAG] !== base[ETAG]) values.push([ETAG, theirs[ETAG]]);
    if (values.length) version.merge(Object.fromEntries(values) as Fields);
    return values.length > 0;
  }

  private questionsOf(row: Touched, theirs?: Fields): Conflict[] {
    const { address, model, base, change } = row;
    const version = new TheirVersion(this.tracker, address);
    const rows = address.map(({ key }, depth) => ({
      key,
      model: modelAt(this.tracker.model, address.slice(0, depth + 1)),
    }));
    const ask = (
      kind: Conflict['kind'],
      fields: Conflict['fields'],
      answer: (isMine: boolean) => void,
    ): Conflict => {
      const id = `${this.idOf(row)} ${kind === 'changed' ? fields[0].field.name : kind}`;
      const conflict: Conflict = {
        id,
        kind,
        rows,
        fields,
        resolve: (choice) =>
          untracked(() => {
            // One from an earlier list would answer with what the row held then.
            const present = this.list().find((each) => each.id === id);
            if (present !== conflict) return present?.resolve(choice);
            answer(choice === 'mine');
            if (kind !== 'changed') this.close(row);
          }),
      };
      return conflict;
    };

    if (change && theirs) {
      return disputed(model, change, theirs).map((each) =>
        ask('changed', [each], (isMine) => {
          this.merge(row, theirs, each.field.name);
          if (!isMine) version.revert(each.field.name);
        }),
      );
    }
    if (change) {
      return [
        ask('deletedByThem', myChanges(model, change), (isMine) =>
          isMine ? version.remove() : version.drop(),
        ),
      ];
    }
    const fields = theirs ? theirChanges(model, base, theirs) : [];
    if (!theirs || !fields.length) return [];
    const values = modelValues(model, theirs);
    return [
      ask('deletedByMe', fields, (isMine) => {
        version.replace(values);
        if (!isMine) version.restore(values);
      }),
    ];
  }

  private close(row: Touched): void {
    const id = this.idOf(row);
    this.found.update(
      (found) =>
        found && { ...found, rows: new Map([...found.rows].filter(([each]) => each !== id)) },
    );
  }

  private touched(): Touched[] {
    return touchedRows(this.tracker.model, this.tracker.changeSet());
  }

  private idOf({ address }: Touched): string {
    return textOfAddress(this.tracker.model, address);
  }

  private lineage(): object {
    return ownerOf(trackedRowsOf(this.tracker).holder).lineage;
  }
}

/** The `$expand` option for the lists that some rows have. */
function expansionOf(parent: Model<object>, rows: readonly Fields[]): string {
  const items = parent.fields.flatMap(({ name, model }) => {
    if (!model || !rows.some((row) => row[name])) return [];
    const inner = expansionOf(
      model,
      rows.flatMap((row) => rowsOf(row[name])),
    );
    return encodeURIComponent(name) + (inner && `(${inner})`);
  });
  return items.length ? `$expand=${items.join(',')}` : '';
}
