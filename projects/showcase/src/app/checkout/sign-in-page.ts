import { ChangeDetectionStrategy, Component } from '@angular/core';

@Component({
  selector: 'app-sign-in-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Your session has expired</h1>
    <p>
      This page stands in for a sign-in service. The link below loads the application afresh, as a
      redirect from one would.
    </p>
    <a class="btn btn-primary" href="/checkout/review">Sign in and go on</a>
  `,
})
export default class SignInPage {}
