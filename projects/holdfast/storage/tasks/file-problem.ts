import { Task } from './task';

/** What is wrong with the file, or list of files, that a field holds, or held before a restore. */
export function fileProblemOf(
  tasks: readonly Task[],
  holder: object,
  field: PropertyKey,
): 'not-saved' | 'missing-file' | undefined {
  const value: unknown = Reflect.get(holder, field);
  if (Array.isArray(value)) {
    return value.map((_file, index) => fileProblemOf(tasks, value, index)).find(Boolean);
  }
  if (value instanceof Blob) {
    const isRefused = tasks.some(({ journal }) => journal?.attachments.hasFailed(value));
    return isRefused ? 'not-saved' : undefined;
  }
  const wasMissing = ({ tracked }: Task) => {
    const id = tracked?.graph.ids.idOf(tracked.graph.unwrap(holder));
    return id !== undefined && tracked?.files.gaps.get(id)?.has(field);
  };
  return value === null && tasks.some(wasMissing) ? 'missing-file' : undefined;
}
