import { Hono } from 'hono';

const PLACES = ['Aberdeen', 'Bergen', 'Falmouth', 'Genoa', 'Kiel', 'Lorient', 'Porto', 'Visby'];
const TRADES = ['Boatyard', 'Charters', 'Chandlery', 'Sailing Club'];

/** Invented companies. */
export const CUSTOMERS = TRADES.flatMap((trade) => PLACES.map((place) => `${place} ${trade}`)).map(
  (label, index) => ({ value: `C${String(index + 1).padStart(2, '0')}`, label }),
);

export function customerRoutes(): Hono {
  return new Hono()
    .get('/', (context) => {
      const text = (context.req.query('search') ?? '').trim().toLowerCase();
      return context.json(
        CUSTOMERS.filter(({ label }) => label.toLowerCase().includes(text)).slice(0, 10),
      );
    })
    .get('/:id', (context) => {
      const customer = CUSTOMERS.find(({ value }) => value === context.req.param('id'));
      return customer
        ? context.json(customer)
        : context.json({ error: 'There is no such customer.' }, 404);
    });
}
