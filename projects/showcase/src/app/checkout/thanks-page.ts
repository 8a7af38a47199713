import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';

@Component({
  selector: 'app-thanks-page',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Thank you</h1>
    <p role="status">Order {{ number() }} is in the database. Its draft has ended, in every tab.</p>
    <a class="btn btn-primary" routerLink="/catalog">Back to the catalog</a>
  `,
})
export class ThanksPage {
  readonly number = input.required<string>();
}
