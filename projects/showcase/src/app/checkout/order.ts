export const MAX_ATTACHMENT_BYTES = 5_000_000;

/** What the checkout sends. The server checks it with the same rules. */
export interface Order {
  name: string;
  email: string;
  phone: string;
  street: string;
  postcode: string;
  city: string;
  shipping: 'standard' | 'express';
  notes: string;
  lines: { productId: number; quantity: number | null }[];
}

export interface SentOrder extends Order {
  /** An idempotency key, so that sending an order twice gives one order. */
  reference: string;
}

export type OrderErrors = Partial<Record<keyof Order, string>>;

export function orderErrors(order: Partial<Order>): OrderErrors {
  const errors: OrderErrors = {};
  const expectText = (field: keyof Order, message: string, pattern = /\S/) => {
    const value = order[field];
    if (typeof value !== 'string' || !pattern.test(value)) errors[field] = message;
  };
  expectText('name', 'Enter your name.');
  expectText(
    'email',
    'Enter an email address, such as ann@example.com.',
    /^\s*[^\s@]+@[^\s@]+\s*$/,
  );
  expectText('street', 'Enter a street.');
  expectText('city', 'Enter a city.');
  const { lines } = order;
  if (!Array.isArray(lines) || !lines.length) {
    errors.lines = 'Put something in the cart.';
  } else if (
    !lines.every((line) => Number.isInteger(line?.quantity) && Number(line.quantity) > 0)
  ) {
    errors.lines = 'Each quantity must be a whole number above 0.';
  }
  return errors;
}
