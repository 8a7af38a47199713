/** For the `catch` of an import. With it, bundlers also accept that the package is absent. */
export function missing(name: string): (cause: unknown) => never {
  return (cause) => {
    throw new Error(`[holdfast] createLiveServer() needs the package "${name}". Install it.`, {
      cause,
    });
  };
}
