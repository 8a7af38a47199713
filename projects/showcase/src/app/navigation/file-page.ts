import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import { injectRouteParam, param } from 'ngx-holdfast/navigation';

@Component({
  imports: [FormsModule, RouterLink],
  selector: 'app-file-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <h1>Files</h1>
    <p class="text-body-secondary mb-4">
      The route <code dir="ltr">files/*path</code> takes all the rest. Type dots and slashes, then
      reload.
    </p>
    <div class="card col-xl-7 mb-3">
      <div class="card-body">
        <label class="form-label" for="path">Path</label>
        <input id="path" class="form-control" dir="ltr" autocomplete="off" [(ngModel)]="path" />
      </div>
    </div>
    <a routerLink="/navigation" queryParamsHandling="preserve">All examples</a>
  `,
})
export class FilePage {
  protected readonly path = injectRouteParam('path', param.text, {
    default: '',
    history: 'replace',
  });
}
