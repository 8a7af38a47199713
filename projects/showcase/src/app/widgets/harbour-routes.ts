import { Routes } from '@angular/router';

/** Places with no content of their own, for the navbar and the breadcrumbs to show. */
export const HARBOUR_ROUTES: Routes = [
  { path: '', data: { label: 'Overview' }, children: [] },
  { path: 'berths', data: { label: 'Berths' }, children: [] },
  {
    path: 'services',
    data: { label: 'Services' },
    children: [
      { path: 'fuel', data: { label: 'Fuel' }, children: [] },
      { path: 'crane', data: { label: 'Crane' }, children: [] },
    ],
  },
];
