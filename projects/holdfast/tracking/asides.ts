import { Fields, isFields } from './contents';
import { FieldPlace } from './field-access';
import { proxyNodes } from './graph-node';
import { isTracked, ownerOf } from './owner';
import { asideKey } from './text-keys';
import { walk } from './walk';

/** The field that holds a tracked object, if it is stored. Costs a search of the state. */
export function placeOf(value: object): FieldPlace | undefined {
  if (!proxyNodes.has(value) || !isTracked(value)) return undefined;
  const { graph, root, paths } = ownerOf(value);
  const raw = graph.unwrap(value);
  const skip = (holder: object, key: unknown) => paths.excluded.has(holder, key);
  const step = walk(graph, [root], { until: raw, skip }).get(raw);
  if (!step || !isFields(step.holder as Fields)) return undefined;
  return { row: graph.wrap(step.holder) as Fields, name: String(step.key) };
}

/** Removes all that controls have noted beside a field. */
export function clearAsides({ row, name }: FieldPlace): void {
  const prefix = asideKey(name, '');
  for (const key of Object.keys(ownerOf(row).graph.unwrap(row))) {
    if (key.startsWith(prefix)) delete row[key];
  }
}
