import { Routes } from '@angular/router';
import { matchPath, param } from 'ngx-holdfast/navigation';
import { FilePage } from './file-page';
import { NavigationPage } from './navigation-page';
import { PostPage } from './post-page';

export default [
  { path: '', component: NavigationPage },
  {
    matcher: matchPath('post/:id/:day?', { id: param.integer, day: param.date }),
    component: PostPage,
  },
  { matcher: matchPath('files/*path'), component: FilePage },
] satisfies Routes;
