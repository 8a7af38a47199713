import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { EditorContext } from 'ngx-holdfast/controls';

@Component({
  selector: 'app-star-rating',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div role="radiogroup" class="d-flex gap-1">
      @for (stars of [1, 2, 3, 4, 5]; track stars) {
        <input
          type="radio"
          class="btn-check"
          name="stars"
          [id]="'stars-' + stars"
          [checked]="editor.value() === stars"
          (change)="editor.setValue(stars)"
        />
        <label class="btn btn-outline-secondary px-2" [for]="'stars-' + stars">{{ stars }}★</label>
      }
    </div>
  `,
})
export class StarRating {
  protected readonly editor = inject<EditorContext<number>>(EditorContext);
}
