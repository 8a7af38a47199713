/** Shows a form of required text fields with a length limit, and returns its live values. */
export type Start = (names: string[]) => Promise<Record<string, unknown>>;

const CONTENDERS: Record<string, () => Promise<{ start: Start }>> = {
  holdfast: () => import('./holdfast'),
  formly: () => import('./formly'),
};

let values: Record<string, unknown> = {};

const bench = {
  async start(name: string, fields: number): Promise<void> {
    const names = Array.from({ length: fields }, (_, index) => `field${index}`);
    values = await (await CONTENDERS[name]()).start(names);
  },
  read: (name: string) => values[name],
};

Object.assign(globalThis, { bench });
