import { defineModel } from 'ngx-holdfast/model';
import { CUSTOMERS } from '../forms/order-model';

const third = { sm: 6, md: 4 };
const [text, numbers, dates, choices, others] = [
  'Text',
  'Numbers',
  'Dates and times',
  'Choices',
  'Others',
].map((group) => ({ group, width: third }));

export const EVERY_KIND = defineModel({
  name: 'Sample',
  fields: {
    userName: {
      ...text,
      kind: 'text',
      required: true,
      hint: '“admin” is taken.',
      async checkAsync(name) {
        await new Promise((resolve) => setTimeout(resolve, 200));
        return name.toLowerCase() === 'admin' && 'This name is taken.';
      },
    },
    password: {
      ...text,
      kind: 'password',
      minLength: 8,
      autocomplete: 'new-password',
      hint: 'Never stored.',
    },
    search: { ...text, kind: 'search' },
    email: { ...text, kind: 'email' },
    phone: { ...text, kind: 'tel' },
    website: { ...text, kind: 'url', placeholder: 'https://' },
    story: { ...text, kind: 'multiline', width: 12, maxLength: 500 },
    crew: { ...numbers, kind: 'integer', min: 0, max: 40 },
    draught: { ...numbers, kind: 'decimal' },
    price: { ...numbers, kind: 'currency', currency: 'EUR', default: 1234.5 },
    deposit: { ...numbers, kind: 'percent', min: 0, max: 1, default: 0.15 },
    windForce: { ...numbers, kind: 'range', min: 0, max: 12, default: 4 },
    day: { ...dates, kind: 'date' },
    highTide: { ...dates, kind: 'time' },
    departure: { ...dates, kind: 'dateTime' },
    month: { ...dates, kind: 'month' },
    week: { ...dates, kind: 'week' },
    rig: { ...choices, kind: 'select', options: ['Sloop', 'Ketch', 'Schooner'] },
    harbour: {
      ...choices,
      kind: 'autocomplete',
      options: ['Ålesund', 'Bergen', 'Brest', 'Cádiz', 'Cork', 'Genoa'],
      hint: 'From a local list.',
    },
    owner: { ...choices, kind: 'autocomplete', lookup: CUSTOMERS, hint: 'From the server.' },
    hull: { ...choices, kind: 'radio', options: ['Wood', 'Steel'] },
    extras: {
      ...choices,
      kind: 'multiSelect',
      options: ['Radar', 'Dinghy', 'Heater'],
      width: { sm: 6, md: 8 },
    },
    insured: { ...choices, kind: 'checkbox' },
    forHire: { ...choices, kind: 'switch', default: true },
    paint: { ...others, kind: 'color', default: '#0b6e75' },
    photo: { ...others, kind: 'file', accept: 'image/*', maxBytes: 5_000_000 },
    rating: {
      ...others,
      kind: 'integer',
      editor: 'stars',
      min: 1,
      max: 5,
      hint: 'A custom editor.',
    },
  },
});

export class Skipper {
  name = 'Ines Duarte';
  licensedSince: string | null = '2014-05-02';
  contact: string | null = null;
}

export const SKIPPER = defineModel({
  name: 'Skipper',
  type: Skipper,
  fields: {
    name: { kind: 'text', label: 'Skipper', required: true },
    licensedSince: { kind: 'date' },
    contact: { kind: 'email', nullText: 'Not given' },
  },
});
