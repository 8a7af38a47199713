/** The id of a loaded row is the parts of its key as JSON. That of an added row is made up. */
export const isLoadedId = (id: string): boolean => id.startsWith('[');

export const keyPartsOf = (id: string) => JSON.parse(id) as (string | number)[];
