import { Component, inject } from '@angular/core';
import { TasksStateService } from 'ngx-holdfast';
import { bootstrapWithRecovery } from './with-recovery';

@Component({ selector: 'app-note', template: '{{ note.text }}' })
class NotePage {
  protected readonly note = inject(TasksStateService).get('note', () => ({ text: '' }));
}

bootstrapWithRecovery(NotePage);
