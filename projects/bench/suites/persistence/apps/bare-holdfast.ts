import { Component, inject } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideStateRecovery, TasksStateService } from 'ngx-holdfast';

@Component({
  selector: 'app-root',
  template: '<button (click)="counter.count = counter.count + 1">{{ counter.count }}</button>',
})
class App {
  protected readonly counter = inject(TasksStateService).get('counter', () => ({ count: 0 }));
}

void bootstrapApplication(App, { providers: [provideStateRecovery()] });
