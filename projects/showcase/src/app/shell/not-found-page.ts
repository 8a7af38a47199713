import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';

@Component({
  selector: 'app-not-found-page',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>There is no such page</h1>
    <p>Your drafts are where you left them. <a routerLink="/">Go to the start.</a></p>
  `,
})
export default class NotFoundPage {}
