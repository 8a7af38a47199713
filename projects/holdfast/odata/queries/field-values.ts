import { Field, Model } from 'ngx-holdfast/model';
import { Query, ɵcheckQuery as checkQuery } from 'ngx-holdfast/query';
import { ODataError } from '../odata-error';
import { isGuid, printLiteral, readLiteral } from '../syntax/literals';
import { encode } from '../syntax/percent-encoding';
import { excerpt } from '../syntax/refusals';
import { isName, Scanner } from '../syntax/scanner';
import { Literal } from '../syntax/tree';
import { EdmType, edmTypeOf } from './edm-type';

const LITERAL_TYPES: Record<EdmType, readonly Literal['type'][]> = {
  'Edm.String': ['string'],
  'Edm.Int64': ['integer', 'decimal'],
  'Edm.Decimal': ['integer', 'decimal'],
  'Edm.Boolean': ['boolean'],
  'Edm.Date': ['date'],
  'Edm.TimeOfDay': ['time'],
  'Edm.DateTimeOffset': ['dateTime'],
};

export function badQuery(message: string, target?: string): ODataError {
  return new ODataError(400, 'BadQuery', message, { target });
}

export function checkAllowed(query: Query, model: Model<object>): void {
  try {
    checkQuery(query, model);
  } catch (error) {
    throw badQuery((error as Error).message);
  }
}

/** A name cannot be escaped, so one that would read as something else is refused. */
export function checkName(name: string): string {
  if (isName(name) && !/^(?:null|INF|NaN)$/.test(name) && !/^(?:true|false|not)$/i.test(name))
    return name;
  throw badQuery(`"${excerpt(String(name))}" cannot be a name in OData.`);
}

export function fieldNamed(model: Model<object>, name: string): Field {
  const field = model.fields.find((each) => each.name === name);
  if (field) return field;
  throw badQuery(`${model.name} has no field "${excerpt(String(name))}".`, name);
}

export function checkLiteral(field: Field, literal: Literal): Literal {
  const type = edmTypeOf(field);
  // Only the service knows the type of what a lookup finds.
  const isOpen = field.type === 'choice' && !field.options?.length;
  if (literal.type === 'guid' && field.guid) return literal;
  if (literal.type === 'null' || isOpen || (type && LITERAL_TYPES[type].includes(literal.type)))
    return literal;
  throw wrongValue(field, printLiteral(literal));
}

function wrongValue(field: Field, text: string): ODataError {
  return badQuery(
    `${excerpt(text)} is no value for the ${field.kind} field ${field.name}.`,
    field.name,
  );
}

export function literalOf(field: Field, value: unknown): Literal {
  const kind = 'literal';
  if (value === null) return { kind, type: 'null', value };
  if (typeof value === 'boolean') return checkLiteral(field, { kind, type: 'boolean', value });
  if (typeof value === 'number' && Number.isFinite(value)) {
    const type = Number.isSafeInteger(value) ? 'integer' : 'decimal';
    return checkLiteral(field, { kind, type, value });
  }
  if (typeof value !== 'string') throw wrongValue(field, String(value));
  if (field.guid && isGuid(value)) return { kind, type: 'guid', value };
  const isQuoted = field.type !== 'date' || edmTypeOf(field) === 'Edm.String';
  if (isQuoted) return checkLiteral(field, { kind, type: 'string', value });

  // A date is printed without quotes, so it must be a date and nothing more.
  const scanner = new Scanner();
  return scanner.readAll(value, field.name, () => {
    const literal = readLiteral(scanner);
    if (!literal || literal.type === 'null' || !scanner.atEnd)
      throw wrongValue(field, `"${value}"`);
    return checkLiteral(field, literal);
  });
}

/** What follows an entity set's name in a row's URL: `(5)`, or `(OrderID=5,ProductID=7)`. It is percent-encoded. */
export function keyPredicate(model: Model<object>, row: object): string {
  if (!model.key.length) throw badQuery(`${model.name} has no key, so its rows have no URL.`);
  const parts = model.key.map((name) => {
    const value = (row as Record<string, unknown>)[name];
    if (value === null || value === undefined)
      throw badQuery(`A row of ${model.name} has no value for its key ${name}.`, name);
    const text = encode(printLiteral(literalOf(fieldNamed(model, name), value)));
    return model.key.length > 1 ? `${encode(checkName(name))}=${text}` : text;
  });
  return `(${parts.join(',')})`;
}
