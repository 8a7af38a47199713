import { defineTask } from 'ngx-holdfast';

export const PARCEL = defineTask({
  key: 'parcel',
  title: 'Parcel',
  create: () => ({
    note: '',
    name: 'Spare parts',
    recipient: '',
    postcode: '',
    weight: null as number | null,
    noteOpen: false,
    tipFaded: false,
  }),
  view: ['noteOpen', 'tipFaded'],
});
