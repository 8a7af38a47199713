export interface Product {
  readonly id: number;
  readonly category: string;
  readonly name: string;
  readonly detail: string;
  readonly price: number;
}

export const CATEGORIES = [
  { name: 'Rope', detail: 'Lines for mooring, sailing and towing.' },
  { name: 'Anchors', detail: 'For sand, mud, weed and rock.' },
  { name: 'Deck gear', detail: 'Cleats, shackles and fenders.' },
] as const;

const ROWS: [category: string, name: string, detail: string, price: number][] = [
  ['Rope', 'Mooring line', 'Three-strand polyester, 12 m', 34],
  ['Rope', 'Halyard', 'Low-stretch braid, 30 m', 89.5],
  ['Rope', 'Throw line', 'Floating, in a bag, 20 m', 27.9],
  ['Anchors', 'Plough anchor', 'Galvanised, 10 kg', 149],
  ['Anchors', 'Folding grapnel', 'For dinghies, 2.5 kg', 21.5],
  ['Anchors', 'Anchor chain', 'Calibrated, 8 mm by 10 m', 96],
  ['Deck gear', 'Horn cleat', 'Stainless steel, 200 mm', 18.4],
  ['Deck gear', 'Bow shackle', 'Captive pin, 10 mm', 7.2],
  ['Deck gear', 'Fender', 'Ribbed, 60 cm', 31],
];

export const PRODUCTS: readonly Product[] = ROWS.map(([category, name, detail, price], index) => ({
  id: index + 1,
  category,
  name,
  detail,
  price,
}));
