/** All or nothing, with exceptions. */
export interface Marks<Id = string> {
  readonly all: boolean;
  readonly except: Set<Id>;
}

export const marks = <Id = string>(all = false): Marks<Id> => ({ all, except: new Set() });

export function isMarked<Id>({ all, except }: Marks<Id>, id: Id): boolean {
  return except.has(id) !== all;
}

export function setMark<Id>({ all, except }: Marks<Id>, id: Id, isOn: boolean): void {
  if (isOn === all) except.delete(id);
  else except.add(id);
}
