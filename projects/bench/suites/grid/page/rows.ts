export interface Row {
  Id: number;
  Name: string;
  City: string;
  Amount: number;
  Quantity: number;
  Ordered: string;
  Paid: boolean;
}

const words = (text: string) => text.trim().split(/\s*,\s*/);

const GIVEN = words(`
  Anna, Ángel, Åsa, Björn, Chloé, Charles, Christina, Dmitri, Élodie, Emma, François, Grace, Håkon,
  Inès, İpek, James, Jiří, José, Jürgen, Kateřina, Léa, Liam, Łukasz, Maria, María, Mary, Mohammed,
  Noah, Núria, Olivia, Ömer, Priya, Renée, Robert, Søren, Sophie, Thomas, Wei, Yuki, Zoë`);
const PARTICLES = words(`de, De, van, Van, von der, O', Mc, d', al-`).map((particle) =>
  /['c-]$/.test(particle) ? particle : `${particle} `,
);
const STEMS = words(`
  Ander, Åker, Bau, Beau, Berg, Bjør, Brand, Cas, Čer, Cham, Dvoř, Eber, Éch, Fer, Gar, Gonz, Groß,
  Hart, Hof, Iva, Jans, John, Kowal, Krü, Lind, Lóp, Mar, Mül, Muñ, Niel, Nov, Øster, Özde, Peter,
  Rich, Rodr, Schä, Schmi, Stein, Strau, Thom, Vel, Wal, Weiß, Will, Yıl, Zieg, Żu`);
const MIDDLES = ['', ...words('a, an, ar, e, el, en, er, é, i, in, o, or, ö, s, ten, u')];
const ENDINGS = words(`
  ák, berg, by, court, dal, ez, feld, ford, gaard, ier, ini, ler, ley, mann, mont, ná, ov, oğlu, sen,
  ski, son, stad, ström, ton, wood`);
const CITIES = words(`
  Aachen, Århus, Berlin, Bogotá, Bruxelles, Chicago, Córdoba, Den Haag, Düsseldorf, Évora, Genève,
  Göteborg, İzmir, Kraków, København, Łódź, London, Lyon, Málaga, México, Montréal, München, New York,
  Örebro, Osaka, Plzeň, Reykjavík, São Paulo, 's-Hertogenbosch, Seattle, Tromsø, Zürich`);

const DAY_MS = 86_400_000;
const DAYS = Array.from({ length: 3650 }, (_, day) =>
  new Date(Date.UTC(2015, 0, 1) + day * DAY_MS).toISOString().slice(0, 10),
);
const BATCH = 10_000;

/** The same rows each time. Names share long beginnings, and hardly any occurs twice. */
export function makeRows(count: number): Row[] {
  let seed = 1;
  const below = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const pick = (list: readonly string[]) => list[below(list.length)];
  const nameOf = () => {
    const particle = below(8) ? '' : pick(PARTICLES);
    const family = particle + pick(STEMS) + pick(MIDDLES) + pick(MIDDLES) + pick(ENDINGS);
    const name = `${family}, ${pick(GIVEN)}`;
    const style = below(20);
    return style === 0 ? name.toUpperCase() : style === 1 ? name.toLowerCase() : name;
  };
  const rows: Row[] = [];
  while (rows.length < count) {
    const batch = Array.from({ length: Math.min(BATCH, count - rows.length) }, (_, at) => ({
      Id: rows.length + at + 1,
      Name: nameOf(),
      City: pick(CITIES),
      Amount: (below(10_000_000) - 1_000_000) / 100,
      Quantity: below(500),
      Ordered: pick(DAYS),
      Paid: below(3) > 0,
    }));
    // As from a server. Joined strings would be left for whoever reads them first to flatten.
    rows.push(...(JSON.parse(JSON.stringify(batch)) as Row[]));
  }
  return rows;
}
