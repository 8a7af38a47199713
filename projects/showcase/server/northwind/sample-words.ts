// Apart from the places, everything here is invented.

export const PLACES: readonly [city: string, region: string | null, country: string][] = [
  ['Aberdeen', null, 'UK'],
  ['Århus', null, 'Denmark'],
  ['Cork', 'Co. Cork', 'Ireland'],
  ['Évora', null, 'Portugal'],
  ['İzmir', null, 'Türkiye'],
  ['Köln', null, 'Germany'],
  ["L'Aquila", null, 'Italy'],
  ['Łódź', null, 'Poland'],
  ['Montréal', 'Québec', 'Canada'],
  ['Olympia', 'WA', 'USA'],
  ['Salem', 'OR', 'USA'],
  ['São Paulo', 'SP', 'Brazil'],
  ['札幌', '北海道', 'Japan'],
];

export const STREETS = ['Mill Lane', "Rue de l'Écluse", 'Hafenstraße', 'Quay Road', 'Rua do Poço'];
export const FIRST_NAMES = [
  'Aoife',
  'Björn',
  'Chloé',
  'Dev',
  'Emre',
  'Inês',
  'Kenji',
  'Zoë',
  'Sam',
];
export const LAST_NAMES = ["O'Dowd", 'Åkesson', 'Brandt', 'Çelik', 'Núñez', 'Okafor', 'Wójcik'];
export const JOBS = ['Owner', 'Buyer', 'Head chef', 'Store manager', 'Accountant'];

export const OWNERS = [
  "Auntie Q's",
  'Blue Heron',
  "D'Arcy & Sons",
  'Éclair',
  'Fjällräv',
  'Green Door',
  'Müller & Töchter',
  'Old Mill',
  'Piñón',
  'Ørsted Lane',
  '100% Local',
  'さくら',
];
export const SHOPS = ['Pantry', 'Café', 'Deli', 'Market', 'Kitchen'];
export const SUPPLIERS = ['Farms', 'Wholesale'];
export const SHIPPERS = ['Swift Parcel', "Mariner's Freight", 'Güterzug Nord'];

export const GOODS: Readonly<Record<string, readonly string[]>> = {
  Drinks: ['Elderflower Soda', 'Café de Olla', 'Genmaicha'],
  Bakery: ['Rye Crispbread', "Baker's Dozen Rolls", 'Pão de Queijo'],
  Dairy: ['Crème Fraîche', "Shepherd's Cheese", 'Skyr'],
  Preserves: ['Quince Paste', 'Jalapeño Relish', 'Rosehip Jam'],
  'Pasta & Rice': ['Orecchiette', 'Spätzle', 'Red Rice'],
  Fish: ['Smoked Sprats', 'Bacalhau', 'Pickled Herring'],
  Sweets: ['70% Chocolate', 'Turrón', 'Salt Liquorice'],
  Spices: ["Za'atar", 'Pimentón', 'Long Pepper'],
};
export const GRADES = ['Classic', 'Organic', 'Reserve'];
export const PACKS = ['12 jars', '24 tins', '6 x 1 kg', '20 bags'];
