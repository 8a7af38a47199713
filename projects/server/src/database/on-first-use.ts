/** Gives a function that prepares tables at its first call, and again at the next if that fails. */
export function onFirstUse(prepare: () => Promise<void>): () => Promise<void> {
  let prepared: Promise<void> | undefined;
  return () =>
    (prepared ??= prepare().catch((error: unknown) => {
      prepared = undefined;
      throw error;
    }));
}
