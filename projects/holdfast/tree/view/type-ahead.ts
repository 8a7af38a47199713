/** A pause this long starts a new word. */
const PAUSE_MS = 700;

const plain = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Finds the next item that starts with what is being typed, whatever its case and accents. */
export class TypeAhead {
  private typed = '';
  private at = -Infinity;

  isTyping({ timeStamp }: KeyboardEvent): boolean {
    return timeStamp - this.at < PAUSE_MS;
  }

  find<T>(
    event: KeyboardEvent,
    items: readonly T[],
    from: number,
    nameOf: (item: T) => string,
  ): T | undefined {
    this.typed = (this.isTyping(event) ? this.typed : '') + plain(event.key);
    this.at = event.timeStamp;
    // One letter, again and again, goes through the items that start with it.
    const isCycling = new Set(this.typed).size === 1;
    const start = isCycling ? [...this.typed][0] : this.typed;
    for (let count = 0; count < items.length; count++) {
      const item = items[(from + count + Number(isCycling)) % items.length];
      if (
        plain(
          nameOf(item)
            .trimStart()
            .slice(0, 2 * start.length),
        ).startsWith(start)
      )
        return item;
    }
    return undefined;
  }
}
