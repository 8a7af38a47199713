type Leaf = string | number | bigint | boolean | null | undefined | Date | Blob | ArrayBufferView;

type Below<Value, Depth extends unknown[]> = Value extends Leaf
  ? never
  : Value extends
        readonly (infer Item)[] | ReadonlySet<infer Item> | ReadonlyMap<unknown, infer Item>
    ? `*.${Below<Item, [...Depth, 0]>}`
    : Depth['length'] extends 5 | 6
      ? string
      : {
          [Key in keyof Value & string]-?: Key | `${Key}.${Below<Value[Key], [...Depth, 0]>}`;
        }[keyof Value & string];

/** A field at any depth, such as `'address.city'`. `*` stands for every item: `'lines.*.note'`. */
export type StatePath<T> = Below<T, []>;
