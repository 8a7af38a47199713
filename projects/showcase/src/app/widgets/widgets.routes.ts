import { Routes } from '@angular/router';
import { HARBOUR_ROUTES } from './harbour-routes';
import { WidgetsPage } from './widgets-page';

export default [{ path: '', component: WidgetsPage, children: HARBOUR_ROUTES }] satisfies Routes;
