import { ErrorDetail, ODataError } from 'ngx-holdfast/odata';
import { badRequest, notSupported } from '../errors';
import { ServiceRequest } from '../request';
import { EntitySet, Property } from '../schema';
import { Row } from '../values';
import { Target } from './target';

const MAX_DETAILS = 100;

export type Given = Readonly<Record<string, unknown>>;

export function invalidEntity(details: readonly ErrorDetail[]): ODataError {
  const listed = details.slice(0, MAX_DETAILS);
  const text = listed.map(({ target, message }) => (target ? `${target}: ${message}` : message));
  return new ODataError(400, 'InvalidEntity', text.join(' '), { details: listed });
}

/**
 * The values that a body sets, still unchecked. A field that cannot be set is refused, unless it
 * is given the value that it has anyway: a client may send back a whole entity.
 */
export function readPayload(request: ServiceRequest, { set, link }: Target, before?: Row): Given {
  const { body } = request;
  if (typeof body !== 'object' || !body || Array.isArray(body))
    throw badRequest('InvalidBody', 'The body must be a JSON object.');
  const given: Record<string, unknown> = {};
  const details: ErrorDetail[] = [];
  for (const [name, value] of Object.entries(body)) {
    checkSupported(set, name);
    if (name.includes('@')) continue;
    const property = set.properties.get(name);
    if (!property) {
      const message = `${set.name} has no such property.`;
      details.push({ code: 'unknown', message, target: name.slice(0, 128) });
      continue;
    }
    const reason = whyFixed(property, { set, link }, !before);
    if (!reason) given[name] = value;
    else if (value !== ({ ...link, ...before }[name] ?? null))
      details.push({ code: 'readOnly', message: reason, target: name });
  }
  if (details.length) throw invalidEntity(details);
  return given;
}

function checkSupported(set: EntitySet, name: string): void {
  if (set.relations.has(name)) throw notSupported(`Writing the nested entities of "${name}"`, name);
  if (/@(odata\.)?(bind|delta)$/.test(name)) throw notSupported(`"${name}"`, name);
}

function whyFixed(property: Property, { set, link }: Target, isNew: boolean): string | undefined {
  if (Object.hasOwn(link, property.name)) return 'The URL gives this another value.';
  if (property.field.generated) return 'The server assigns this.';
  if (property.field.readOnly) return 'This is read-only.';
  return !isNew && set.key.includes(property) ? 'A key cannot be changed.' : undefined;
}
