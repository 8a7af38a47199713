import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { SECTIONS } from '../shell/pages';

@Component({
  selector: 'app-home-page',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './home-page.html',
})
export default class HomePage {
  protected readonly sections = SECTIONS;
  protected readonly example = `export class Note {
  readonly note = inject(TasksStateService)
    .get('note', () => ({ text: '' }));
}

<textarea [(ngModel)]="note.text"></textarea>`;
}
