import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { injectRouteParam, param } from 'ngx-holdfast/navigation';

@Component({
  imports: [FormsModule, RouterLink],
  selector: 'app-post-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Post {{ id() }}</h1>
    <p class="text-body-secondary mb-4">
      The route <code dir="ltr">post/:id/:day?</code> takes an integer, and then a date or nothing.
    </p>
    <div class="card col-xl-7 mb-3">
      <div class="card-body d-flex flex-wrap align-items-end gap-3">
        <div>
          <label class="form-label" for="day">Day</label>
          <input id="day" type="date" class="form-control" [(ngModel)]="day" />
        </div>
        <button type="button" class="btn btn-primary" (click)="id.set(id() + 1)">Next post</button>
      </div>
    </div>
    <a routerLink="/navigation" queryParamsHandling="preserve">All examples</a>
  `,
})
export class PostPage {
  protected readonly id = injectRouteParam('id', param.integer, { default: 1 });
  protected readonly day = injectRouteParam('day', param.date, { history: 'replace' });
}
