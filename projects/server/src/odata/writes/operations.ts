import { ODataError } from 'ngx-holdfast/odata';
import { findEntity } from '../entity';
import { ODataWrite } from '../options';
import { ServiceRequest } from '../request';
import { EntitySet } from '../schema';
import { Row } from '../values';
import { impliedValues } from './implied-values';
import { readPayload } from './payload';
import { checkPreconditions } from './preconditions';
import { deleteRow, insertRow, updateRow } from './statements';
import { entityAt, Target } from './target';
import { validChangedRow, validNewRow } from './validation';

// Each of these must run in a transaction, which is rolled back when it throws.

export async function createEntity(request: ServiceRequest, target: Target): Promise<Row> {
  const { set, link } = target;
  const implied = await impliedValues(request, set);
  const given = { ...implied, ...readPayload(request, target), ...link };
  const after = await validNewRow(set, given);
  await authorize(request, set, { action: 'create', after });
  const values = only(after, (name) => after[name] !== null || Object.hasOwn(given, name));
  return readBack(request, set, await insertRow(request, set, { ...implied, ...values }));
}

export async function updateEntity(request: ServiceRequest, target: Target): Promise<Row> {
  const { set } = target;
  const before = await lockedEntity(request, target);
  const given = readPayload(request, target, before);
  const after = await validChangedRow(set, before, given);
  await authorize(request, set, { action: 'update', before, after });
  const changes = only(after, (name) => Object.hasOwn(given, name) && after[name] !== before[name]);
  await updateRow(request, set, before, changes);
  return readBack(request, set, before);
}

export async function deleteEntity(request: ServiceRequest, target: Target): Promise<void> {
  const before = await lockedEntity(request, target);
  await authorize(request, target.set, { action: 'delete', before });
  await deleteRow(request, target.set, before);
}

async function lockedEntity(request: ServiceRequest, target: Target): Promise<Row> {
  const row = await entityAt(request, target, { lock: true });
  checkPreconditions(request, row);
  return row;
}

async function authorize(
  { service, context }: ServiceRequest,
  set: EntitySet,
  write: Pick<ODataWrite<unknown>, 'action' | 'before' | 'after'>,
): Promise<void> {
  // A hook that changed them would get round the validation.
  for (const row of [write.before, write.after]) Object.freeze(row);
  if ((await service.options.authorize?.({ context, entitySet: set.name, ...write })) === true)
    return;
  throw new ODataError(403, 'Forbidden', `You may not ${write.action} this entity of ${set.name}.`);
}

/** The row as the database has it, with the work of defaults and triggers. */
async function readBack(request: ServiceRequest, set: EntitySet, key: Row): Promise<Row> {
  const row = await findEntity(request, set, key);
  if (row) return row;
  const message = `The entity would be outside the rows of ${set.name} that you may use.`;
  throw new ODataError(403, 'OutsideRowFilter', message);
}

function only(row: Row, isWanted: (name: string) => boolean): Row {
  return Object.fromEntries(Object.entries(row).filter(([name]) => isWanted(name)));
}
