import { Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideStateRecovery, TasksStateService } from 'ngx-holdfast';

@Component({
  selector: 'app-root',
  imports: [FormsModule],
  template: `
    <label>Name <input [(ngModel)]="state.name" /></label>
    <h1>Hello {{ state.name }}</h1>
  `,
})
class App {
  protected readonly state = inject(TasksStateService).get('profile', () => ({ name: '' }));
}

void bootstrapApplication(App, { providers: [provideStateRecovery()] });
