import { Routes } from '@angular/router';
import { CatalogPage } from './catalog-page';
import { CategoryList } from './category-list';
import { ProductList } from './product-list';

export default [
  {
    path: '',
    component: CatalogPage,
    children: [
      { path: '', component: CategoryList },
      { path: 'products', component: ProductList },
    ],
  },
] satisfies Routes;
