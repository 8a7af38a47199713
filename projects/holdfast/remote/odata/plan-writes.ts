import { ChangeSet } from 'ngx-holdfast/forms';
import { Field, isTemporaryKey, Model } from 'ngx-holdfast/model';
import { ɵBatchRequest, ɵkeyPredicate, ODataError } from 'ngx-holdfast/odata';
import { ETAG, Fields, keyOf, rowsOf } from 'ngx-holdfast/tracking';
import { changesKey, childChanges, RowAddress } from './row-address';

/** One request of a batch, and the row that it is about. Its id is its place in the list, from 1. */
export interface Write {
  readonly request: ɵBatchRequest & { readonly body?: Fields };
  readonly address: RowAddress;
}

/** A collection in the service. */
interface Place {
  readonly model: Model<object>;
  readonly url: string;
  readonly parent: RowAddress;
  readonly list?: string;
  /** The request that inserts the parent. */
  readonly after?: string;
  /** The keys of new rows above, which the service will replace. */
  readonly assigned?: readonly (readonly [name: string, value: unknown])[];
}

/** The requests that store a change set. Deletions come before inserts, so that a key can be used again. */
export function planWrites(
  model: Model<object>,
  entitySet: string,
  changes: ChangeSet<Fields>,
): Write[] {
  const plan = new Plan();
  plan.addAll({ model, url: entitySet, parent: [] }, changes);
  return plan.writes;
}

class Plan {
  readonly writes: Write[] = [];

  addAll(place: Place, { added, modified, deleted }: ChangeSet<Fields>): void {
    const deleteAll = () => deleted.forEach(({ original }) => this.delete(place, original));
    // A row that is moved out of a deleted one refers to that until it has been changed.
    const formerValues = new Set(modified.flatMap(({ original }) => Object.values(original)));
    const isReferredTo = deleted.some(({ key }) =>
      Object.values(key).every((part) => formerValues.has(part)),
    );
    if (!isReferredTo) deleteAll();
    for (const change of modified) {
      if (changesKey(place.model, change)) {
        const message = `The key of a saved ${place.model.name} cannot be changed. Delete the row, and add a new one.`;
        throw new ODataError(400, 'KeyChanged', message);
      }
      const [url, address] = [urlOf(place, change.key), addressOf(place, change.key)];
      const body = bodyOf(place, change.changes);
      if (Object.keys(body).length)
        this.push(address, 'PATCH', url, { body, etag: change.row[ETAG] });
      for (const { list, model, changes } of childChanges(place.model, change)) {
        this.addAll({ model, url: `${url}/${list}`, parent: address, list }, changes);
      }
    }
    if (isReferredTo) deleteAll();
    for (const row of added) this.insert(place, row);
  }

  private insert(place: Place, row: Fields): void {
    const address = addressOf(place, row);
    // Left out, an empty field gets the service's default.
    const filled = Object.entries(row).filter(([, value]) => value !== null && value !== undefined);
    const body = bodyOf(place, Object.fromEntries(filled));
    const id = this.push(address, 'POST', place.url, { body, after: place.after });
    const generated = place.model.key.filter((name) => place.model.field(name as never).generated);
    const assigned = [
      ...(place.assigned ?? []),
      ...generated.map((name) => [name, row[name]] as const),
    ];
    for (const { name: list, model } of place.model.fields) {
      if (!model) continue;
      const inside = { model, url: `$${id}/${list}`, parent: address, list, after: id, assigned };
      for (const child of rowsOf(row[list])) this.insert(inside, child);
    }
  }

  private delete(place: Place, row: Fields): void {
    const [url, address] = [urlOf(place, row), addressOf(place, row)];
    for (const { name: list, model } of place.model.fields) {
      if (!model) continue;
      const inside = { model, url: `${url}/${list}`, parent: address, list };
      for (const child of rowsOf(row[list])) this.delete(inside, child);
    }
    this.push(address, 'DELETE', url, { etag: row[ETAG] });
  }

  private push(
    address: RowAddress,
    method: string,
    url: string,
    { body, etag, after }: { body?: Fields; etag?: unknown; after?: string },
  ): string {
    const { length } = this.writes;
    const id = String(length + 1);
    const headers = {
      accept: 'application/json',
      ...(body && { prefer: 'return=representation' }),
      ...(typeof etag === 'string' && { 'if-match': etag }),
    };
    // A service may otherwise run the requests of a JSON batch in any order.
    const order = length
      ? { dependsOn: [...new Set([after ?? String(length), String(length)])] }
      : {};
    const request = { id, method, url, headers, body, atomicityGroup: 'changes', ...order };
    this.writes.push({ address, request });
    return id;
  }
}

const urlOf = ({ url, model }: Place, row: Fields) => url + ɵkeyPredicate(model, row);

function addressOf({ parent, list, model }: Place, row: Fields): RowAddress {
  return [...parent, { list, key: keyOf(model, row) }];
}

function bodyOf(place: Place, values: Fields): Fields {
  const body: Fields = {};
  for (const field of place.model.fields) {
    const { name } = field;
    if (field.model || field.generated || field.readOnly || !(name in values)) continue;
    // A restore has dropped it, and nobody has cleared it.
    if (field.secret && values[name] === undefined) continue;
    const value = values[name] ?? null;
    if (refersToNewParent(place, name, value)) continue;
    assertSendable(place.model, field, value);
    body[name] = value;
  }
  return body;
}

/** The service fills in such a field, since the row is posted to its parent. */
function refersToNewParent({ assigned = [] }: Place, name: string, value: unknown): boolean {
  return assigned.some(([key, old]) => old === value && (key === name || isTemporaryKey(value)));
}

function assertSendable(model: Model<object>, field: Field, value: unknown): void {
  const refuse = (code: string, text: string) => {
    throw new ODataError(400, code, `"${field.name}" of a ${model.name} ${text}`, {
      target: field.name,
    });
  };
  if (value instanceof Blob) refuse('FileField', 'holds a file, which a batch cannot carry.');
  if ([value].flat().some(isTemporaryKey)) {
    refuse('UnsavedReference', 'refers to a row that is not saved yet. Save that row first.');
  }
}
