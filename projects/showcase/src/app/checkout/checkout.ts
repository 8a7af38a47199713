import { defineTask } from 'ngx-holdfast';
import { Cart } from '../catalog/cart';
import { Order } from './order';

export class Checkout {
  reference = crypto.randomUUID();
  name = '';
  email = '';
  phone = '';
  street = '';
  postcode = '';
  city = '';
  shipping: Order['shipping'] = 'standard';
  notes = '';
  attachment: File | null = null;
  cardNumber = '';
  /** Whether to show what is missing. */
  checked = false;

  toOrder(cart: Cart): Order {
    const { reference, name, email, phone, street, postcode, city, shipping, notes } = this;
    const lines = cart.lines.map(({ product, quantity }) => ({ productId: product.id, quantity }));
    return { reference, name, email, phone, street, postcode, city, shipping, notes, lines };
  }
}

export const CHECKOUT = defineTask({
  key: 'checkout',
  title: 'Checkout',
  create: () => new Checkout(),
  classes: { Checkout },
  view: ['checked'],
  exclude: ['cardNumber'],
});
