import { defineModel, RowOf } from 'ngx-holdfast/model';

const TEAMS = ['Design', 'Finance', 'Logistics', 'Research', 'Sales', 'Support'] as const;
const FIRST =
  'Ada Björn Chloé Dmitri Émile Farah Gül Hana Iñigo Jonas Kofi Léa Mateo Noor Ólafur Priya Quentin Rosa Søren Tomás Uma Vera Wei Ximena Yusuf Zoë'.split(
    ' ',
  );
const LAST =
  'Abara Åberg Bianchi Çelik Dubois Eriksen Fischer García Horváth Ito Jansen Kowalski López Müller Novák Okafor Øster Petrov Quinn Rossi Silva Tanaka Ueda Vogel Weber Yılmaz Žagar'.split(
    ' ',
  );
const CITIES =
  'Århus Accra Berlin Bogotá Cairo Dublin Évora Graz Hanoi Kraków Kyoto Lima Lyon Malmö Nairobi Oslo Porto Québec Riga Seoul Tunis Zürich'.split(
    ' ',
  );

export const PERSON = defineModel({
  name: 'Person',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true, format: { useGrouping: false } },
    Name: { kind: 'text', required: true },
    City: { kind: 'text' },
    Team: { kind: 'select', options: TEAMS },
    Salary: { kind: 'currency', currency: 'EUR', min: 0 },
    Joined: { kind: 'date' },
    Active: { kind: 'checkbox' },
  },
});
export type Person = RowOf<typeof PERSON>;

/** The same people each time, so that a draft finds its rows again. */
export function generatePeople(count: number): Person[] {
  let seed = 1;
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = <T>(list: readonly T[]) => list[below(list.length)];
  const names = FIRST.flatMap((first) => LAST.map((last) => `${first} ${last}`));
  const days = Array.from({ length: 7000 }, (_, day) =>
    new Date(Date.UTC(2006, 0, 1 + day)).toISOString().slice(0, 10),
  );
  return Array.from({ length: count }, (_, index) => ({
    Id: index + 1,
    Name: pick(names),
    City: pick(CITIES),
    Team: pick(TEAMS),
    Salary: 28_000 + below(90_000),
    Joined: pick(days),
    Active: below(5) > 0,
  }));
}
