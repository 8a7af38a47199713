declare const MESSAGE: unique symbol;

/** Where messages of type `T` are published. */
export interface Channel<T> {
  /** As a transport sees it: `orders`, or `orders/5`. */
  readonly name: string;
  readonly [MESSAGE]?: (message: T) => T;
}

export interface ChannelDefinition<T> extends Channel<T> {
  /** The channel of one record or user. It shares no messages with the others. */
  for(id: string | number): Channel<T>;
}

const MAX_LENGTH = 200;

/**
 * Names a channel, and the type of its messages. They travel as JSON.
 *
 * ```ts
 * export const ORDERS = defineChannel<{ id: number; status: string }>('orders');
 * ```
 */
export function defineChannel<T>(name: string): ChannelDefinition<T> {
  if (typeof name !== 'string' || !name || name.includes('/')) {
    throw new TypeError(
      `[holdfast] A channel's name is text without a "/". It is ${JSON.stringify(name)}.`,
    );
  }
  return {
    ...named(name),
    for(id) {
      if (typeof id === 'string' ? id : Number.isFinite(id)) return named(`${name}/${id}`);
      throw new TypeError(
        `[holdfast] An id of the channel "${name}" is text or a number. It is "${String(id)}".`,
      );
    },
  };
}

function named(name: string): { name: string } {
  if (name.length <= MAX_LENGTH) return { name };
  throw new RangeError(
    `[holdfast] The channel "${name.slice(0, 30)}…" has more than ${MAX_LENGTH} characters, with its id.`,
  );
}
