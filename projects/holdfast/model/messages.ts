import { Field } from './field';
import { editText, formatValue } from './field-text';
import { Issue, IssueCode } from './issue';

/** A message for each code. It gets the limit, the other field's label, or an example to follow. */
export type IssueTexts = Record<
  Exclude<IssueCode, 'custom'>,
  string | ((detail: string) => string)
>;

export const ISSUE_TEXTS: IssueTexts = {
  required: 'This is required.',
  requiredOn: 'This must be checked.',
  type: 'This value is not valid.',
  minLength: (count) => `Too short. The least number of characters is ${count}.`,
  maxLength: (count) => `Too long. The greatest number of characters is ${count}.`,
  minItems: (count) => `There must be at least ${count}.`,
  maxItems: (count) => `There can be at most ${count}.`,
  min: (limit) => `Enter ${limit} or more.`,
  max: (limit) => `Enter ${limit} or less.`,
  earliest: (limit) => `Enter ${limit} or later.`,
  latest: (limit) => `Enter ${limit} or earlier.`,
  pattern: 'This is not in the expected form.',
  email: 'Enter an email address, such as name@example.com.',
  url: 'Enter a web address that starts with https://.',
  option: 'Choose one of the offered items.',
  fileType: (types) => `Choose a file of this type: ${types}.`,
  fileSize: (size) => `Choose a file of at most ${size}.`,
  equals: (other) => `This must match “${other}”.`,
  differsFrom: (other) => `This must differ from “${other}”.`,
  atLeast: (other) => `This cannot be less than “${other}”.`,
  atMost: (other) => `This cannot be more than “${other}”.`,
  above: (other) => `This must be more than “${other}”.`,
  below: (other) => `This must be less than “${other}”.`,
  notBefore: (other) => `This cannot be before “${other}”.`,
  notAfter: (other) => `This cannot be after “${other}”.`,
  after: (other) => `This must be after “${other}”.`,
  before: (other) => `This must be before “${other}”.`,
  duplicateKey: 'Another row has this already.',
  checkFailed: 'This could not be checked. Try again.',
  number: (example) => `Enter a number, such as ${example}.`,
  integer: 'Enter a whole number.',
  ambiguousNumber: (example) => `This could be read in two ways. Write it like ${example}.`,
  tooManyDigits: 'This has more digits than can be kept exactly.',
  otherCurrency: (currency) => `Enter the amount in ${currency}.`,
  date: (example) => `Enter a date, such as ${example}.`,
  ambiguousDate: (example) => `This could be read in two ways. Write it like ${example}.`,
  shortYear: 'Write the year with four digits.',
  time: (example) => `Enter a time, such as ${example}.`,
  dateTime: (example) => `Enter a date and time, such as ${example}.`,
  skippedTime: 'The clocks skip this time. Enter another.',
  month: (example) => `Enter a month, such as ${example}.`,
  week: (example) => `Enter a week, such as ${example}.`,
};

const EXAMPLES: Partial<Record<Field['kind'], unknown>> = {
  integer: 1234,
  decimal: 1234.56,
  currency: 1234.56,
  percent: 0.125,
  range: 50,
  date: '2026-04-23',
  time: '14:30',
  dateTime: '2026-04-23T12:30:00.000Z',
  month: '2026-04',
  week: '2026-W17',
};

/** An example of what a field takes. */
function exampleOf(field: Field, locale: string): string {
  return editText(field, EXAMPLES[field.kind], locale);
}

function detailOf({ code, limit }: Issue, field: Field | undefined, locale: string): string {
  if (code === 'otherCurrency') return field?.currency ?? '';
  if (limit === undefined) return field ? exampleOf(field, locale) : '';
  if (field && ['min', 'max', 'earliest', 'latest'].includes(code))
    return formatValue(field, limit, locale);
  if (typeof limit === 'string') return limit;
  if (code !== 'fileSize') return limit.toLocaleString(locale);
  const [size, unit] = limit < 1e6 ? [limit / 1e3, 'kilobyte'] : [limit / 1e6, 'megabyte'];
  return size.toLocaleString(locale, { style: 'unit', unit });
}

/** What to tell a person about an issue. English unless `texts` are given. */
export function messageOf(issue: Issue, field?: Field, locale = 'en', texts = ISSUE_TEXTS): string {
  const known = issue.code !== 'custom' && Object.hasOwn(texts, issue.code);
  const text = issue.message ?? (known ? texts[issue.code as keyof IssueTexts] : texts.type);
  return typeof text === 'function' ? text(detailOf(issue, field, locale)) : text;
}
