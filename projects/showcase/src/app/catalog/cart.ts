import { defineTask } from 'ngx-holdfast';
import { Product } from './products';

class CartLine {
  quantity: number | null = 1;

  constructor(readonly product: Product) {}

  get total(): number {
    return this.product.price * (this.quantity ?? 0);
  }
}

export class Cart {
  category: string | null = null;
  lines: CartLine[] = [];

  get total(): number {
    return this.lines.reduce((sum, line) => sum + line.total, 0);
  }

  add(product: Product): void {
    const line = this.lines.find((each) => each.product.id === product.id);
    if (line) line.quantity = (line.quantity ?? 0) + 1;
    else this.lines.push(new CartLine(product));
  }

  takeOut(productId: number, quantity: number): void {
    const line = this.lines.find(({ product }) => product.id === productId);
    if (!line) return;
    line.quantity = (line.quantity ?? 0) - quantity;
    if (line.quantity <= 0) this.remove(line);
  }

  remove(line: CartLine): void {
    this.lines.splice(this.lines.indexOf(line), 1);
  }
}

export const CART = defineTask({
  key: 'cart',
  title: 'Shopping cart',
  create: () => new Cart(),
  classes: { Cart, CartLine },
  view: ['category'],
  // People expect to close a shop with a full cart.
  confirmUnload: false,
});
