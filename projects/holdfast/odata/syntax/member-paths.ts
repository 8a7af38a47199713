import { NAME, QUALIFIED_NAME, Scanner } from './scanner';

const ANNOTATION = new RegExp(`@(?:${QUALIFIED_NAME.source}|${NAME.source})`, 'uy');
const ALL_OPERATIONS = new RegExp(`${NAME.source}\\.\\*`, 'uy');

/** The name of a property. What else OData allows in its place is refused. */
export function readMember(scanner: Scanner): string {
  const annotation = scanner.peek(ANNOTATION);
  if (annotation) scanner.unsupported(`The annotation ${annotation}`);
  const qualified = scanner.peek(QUALIFIED_NAME) ?? scanner.peek(ALL_OPERATIONS);
  if (qualified) scanner.unsupported(`The type cast or operation ${qualified}`);
  const keyword = scanner.peek(/\$(?:root|this|filter|ref|value|count|each|query)\b/y);
  if (keyword) scanner.unsupported(`The path segment ${keyword}`);
  return scanner.need(NAME, 'a name');
}
