/** The stable numbers by which edits name objects. */
export class ObjectIds {
  private readonly byObject = new Map<object, number>();
  private readonly byId: (object | undefined)[] = [];

  constructor(public next = 0) {}

  idOf(object: object): number | undefined {
    return this.byObject.get(object);
  }

  objectOf(id: number): object | undefined {
    return this.byId[id];
  }

  add(object: object, id = this.next): number {
    this.byObject.set(object, id);
    this.byId[id] = object;
    if (id >= this.next) this.next = id + 1;
    return id;
  }

  /** Gives the id of `previous` to the object that takes its place. */
  transfer(previous: object, successor: object): void {
    const id = this.byObject.get(previous);
    this.byObject.delete(previous);
    if (id !== undefined) this.add(successor, id);
  }

  entries(): Iterable<[object, number]> {
    return this.byObject;
  }
}
