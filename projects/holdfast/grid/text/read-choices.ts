import type { Field } from 'ngx-holdfast/model';
import { ɵcomplete, ɵinSlices } from 'ngx-holdfast/query';
import { splitAtCommas, splitList } from './label-lists';
import { matcherOf } from './matching';
import { askAbout } from './requests';

/** For one column of one paste. Further texts stay unparsed. */
export const MAX_SEARCHES = 1000;

/** Searches the field's lookup as needed, and gives the function that reads one of the texts. */
export async function choiceReader(
  field: Field,
  texts: readonly string[],
  signal = new AbortController().signal,
): Promise<(text: string) => unknown> {
  const { options = [], lookup } = field;
  const isList = field.type === 'choices';
  const inOptions = matcherOf(options);
  const searched = new Map<string, readonly unknown[] | undefined>();
  const match = (label: string) => searched.get(label) ?? inOptions(label);

  if (lookup) {
    const search = async (sources: readonly string[], labelsIn: (text: string) => string[]) => {
      const wanted = new Set<string>();
      const collect = (from: number) => {
        for (const label of labelsIn(sources[from])) {
          if (searched.size + wanted.size === MAX_SEARCHES) return;
          if (label && !searched.has(label) && !inOptions(label).length) wanted.add(label);
        }
      };
      await ɵcomplete(ɵinSlices(sources.length, collect, 1), signal);
      const ask = async (label: string) => matcherOf(await lookup.search(label, signal))(label);
      for (const [label, found] of await askAbout(wanted, ask, signal)) searched.set(label, found);
    };
    await search([...new Set(texts)], isList ? splitList : (text) => [text.trim()]);
    const unknown = [...searched.keys()].filter((label) => searched.get(label)?.length === 0);
    if (isList) await search(unknown, splitAtCommas);
  }

  const only = (label: string) => {
    const found = match(label);
    return found.length === 1 ? found[0] : undefined;
  };
  if (!isList) return (text) => only(text.trim());

  // Unless a lookup has said so, "Smith, John" is not known to be two people.
  const isNoLabel = (label: string) => !match(label).length && (!lookup || !!searched.get(label));
  return (text) => {
    const values = splitList(text)
      .flatMap((label) => (isNoLabel(label) ? splitAtCommas(label) : label))
      .map(only);
    return values.length && !values.includes(undefined) ? [...new Set(values)] : undefined;
  };
}
