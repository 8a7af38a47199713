import { Routes } from '@angular/router';

export const routes: Routes = [
  { path: '', title: 'Holdfast', loadComponent: () => import('./home/home-page') },
  {
    path: 'counter',
    title: 'Counter · Holdfast',
    loadComponent: () => import('./counter/counter-page'),
  },
  {
    path: 'catalog',
    title: 'Catalog · Holdfast',
    loadChildren: () => import('./catalog/catalog.routes'),
  },
  {
    path: 'checkout',
    title: 'Checkout · Holdfast',
    loadChildren: () => import('./checkout/checkout.routes'),
  },
  {
    path: 'forms',
    title: 'Order form · Holdfast',
    loadComponent: () => import('./forms/forms-page'),
  },
  {
    path: 'inputs',
    title: 'Every input · Holdfast',
    loadComponent: () => import('./inputs/inputs-page'),
  },
  {
    path: 'sign-in',
    title: 'Sign in · Holdfast',
    loadComponent: () => import('./checkout/sign-in-page'),
  },
  {
    path: 'drafts',
    title: 'Drafts and faults · Holdfast',
    loadChildren: () => import('./drafts/drafts.routes'),
  },
  { path: 'blog', title: 'Blog · Holdfast', loadComponent: () => import('./blog/blog-page') },
  {
    path: 'blog/edit',
    title: 'Write a post · Holdfast',
    loadComponent: () => import('./blog/edit-page'),
  },
  {
    path: 'existing-forms',
    title: 'Existing forms · Holdfast',
    loadComponent: () => import('./existing-forms/existing-forms-page'),
  },
  {
    path: 'navigation',
    title: 'Navigation · Holdfast',
    loadChildren: () => import('./navigation/navigation.routes'),
  },
  { path: 'query', title: 'Query · Holdfast', loadComponent: () => import('./query/query-page') },
  {
    path: 'orders',
    title: 'Orders · Holdfast',
    loadChildren: () => import('./orders/orders.routes'),
  },
  { path: 'grid', title: 'Grid · Holdfast', loadComponent: () => import('./grid/grid-page') },
  {
    path: 'grid/large',
    title: 'Large grid · Holdfast',
    loadComponent: () => import('./grid/large-page'),
  },
  { path: 'tree', title: 'Tree · Holdfast', loadComponent: () => import('./tree/tree-page') },
  {
    path: 'widgets',
    title: 'Widgets · Holdfast',
    data: { label: 'Widgets' },
    loadChildren: () => import('./widgets/widgets.routes'),
  },
  {
    path: '**',
    title: 'Not found · Holdfast',
    loadComponent: () => import('./shell/not-found-page'),
  },
];
