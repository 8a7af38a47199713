import { type Field, parseText } from 'ngx-holdfast/model';
import { ɵcomplete, ɵinSlices } from 'ngx-holdfast/query';
import { booleanReader } from './booleans';
import { choiceReader } from './read-choices';
import type { TextContext } from './text-context';

export type CellInput = { readonly value: unknown } | { readonly unparsed: string };

/** Gives `undefined` for a text that does not parse. */
type Reader = (text: string) => unknown;

/** Parsing a date takes far longer than the steps that slices are sized for. */
const SLICE_CELLS = 64;

/** Reads one column of a paste. An empty cell gives `null`. Rejects only when it is aborted. */
export async function readCells(
  field: Field,
  texts: readonly string[],
  context: TextContext,
  signal?: AbortSignal,
): Promise<CellInput[]> {
  const read = await readerOf(field, texts, context, signal);
  const inputOf = (text: string): CellInput => {
    if (!(field.type === 'text' ? text : text.trim())) return { value: null };
    const value = read(text);
    return value === undefined ? { unparsed: text } : { value };
  };
  const inputs: CellInput[] = [];
  const work = (from: number, to: number) => inputs.push(...texts.slice(from, to).map(inputOf));
  await ɵcomplete(ɵinSlices(texts.length, work, SLICE_CELLS), signal);
  return inputs;
}

function readerOf(
  field: Field,
  texts: readonly string[],
  context: TextContext,
  signal?: AbortSignal,
): Reader | Promise<Reader> {
  switch (field.type) {
    case 'text':
      return (text) => text.replaceAll('\r\n', '\n');
    case 'number':
    case 'date':
      return (text) => {
        const parsed = parseText(field, text, context.locale);
        return parsed.ok ? parsed.value : undefined;
      };
    case 'boolean':
      return booleanReader(context);
    case 'choice':
    case 'choices':
      return choiceReader(field, texts, signal);
    case 'file':
    case 'list':
      return () => undefined;
  }
}
