import { defineTask } from 'ngx-holdfast';
import { defineModel } from 'ngx-holdfast/model';
import { Cart } from '../catalog/cart';
import { Order } from './order';

export class Checkout {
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

  toOrder(cart: Cart): Order {
    const { name, email, phone, street, postcode, city, shipping, notes } = this;
    const lines = cart.lines.map(({ product, quantity }) => ({ productId: product.id, quantity }));
    return { name, email, phone, street, postcode, city, shipping, notes, lines };
  }
}

export const CUSTOMER = defineModel({
  name: 'Customer',
  type: Checkout,
  fields: {
    name: { kind: 'text', label: 'Full name', required: true, autocomplete: 'name' },
    email: { kind: 'email', required: true, autocomplete: 'email' },
    phone: { kind: 'tel', label: 'Phone (optional)', autocomplete: 'tel' },
    street: { kind: 'text', required: true, autocomplete: 'street-address' },
    postcode: { kind: 'text', autocomplete: 'postal-code' },
    city: { kind: 'text', required: true, autocomplete: 'address-level2' },
  },
});

export const CHECKOUT = defineTask({
  key: 'checkout',
  title: 'Checkout',
  create: () => new Checkout(),
  classes: { Checkout },
  exclude: ['cardNumber'],
});
