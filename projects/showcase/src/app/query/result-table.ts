import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { Display, injectResultFields } from 'ngx-holdfast/controls';
import { Model, labelText } from 'ngx-holdfast/model';
import { Query } from 'ngx-holdfast/query';

/** An ordinary table: the query tools work with any list. */
@Component({
  selector: 'app-result-table',
  imports: [Display],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styles: 'th, hf-display { white-space: nowrap; } th, td { padding-inline: 0.625rem; }',
  template: `
    <div class="table-responsive mb-3" role="group" aria-label="Rows" tabindex="0">
      <table class="table table-sm small mb-0">
        <thead>
          <tr>
            @for (field of fields(); track field.name) {
              <th scope="col" [class.text-end]="field.type === 'number'">
                {{ labelText(field.label) }}
              </th>
            }
          </tr>
        </thead>
        <tbody>
          @for (row of rows(); track $index) {
            <tr>
              @for (field of fields(); track field.name) {
                <td [class.text-end]="field.type === 'number'">
                  <hf-display [field]="field" [row]="row" />
                </td>
              }
            </tr>
          } @empty {
            <tr>
              <td [attr.colspan]="fields().length">No order matches.</td>
            </tr>
          }
        </tbody>
      </table>
    </div>
  `,
})
export class ResultTable {
  readonly model = input.required<Model<object>>();
  readonly query = input.required<Query>();
  readonly rows = input.required<readonly object[]>();

  protected readonly fields = injectResultFields(this.model, this.query);
  protected readonly labelText = labelText;
}
