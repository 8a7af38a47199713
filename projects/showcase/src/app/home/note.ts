import { Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { TasksStateService } from 'ngx-holdfast';

@Component({
  selector: 'app-note',
  imports: [FormsModule],
  template: `<textarea id="jot" class="form-control" [(ngModel)]="note.text"></textarea>`,
})
export class Note {
  readonly note = inject(TasksStateService).get('jot', () => ({ text: '' }));
}
