import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { FormsModule } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideStateRecovery, TasksStateService } from 'ngx-holdfast';
import {
  defineChannel,
  NotificationsService,
  tabsTransport,
  withLiveUpdates,
} from 'ngx-holdfast/live';

const GREETINGS = defineChannel<string>('greetings');

@Component({
  selector: 'app-root',
  imports: [FormsModule],
  template: `
    <label>Name <input [(ngModel)]="state.name" /></label>
    <h1>Hello {{ state.name }}</h1>
    <output>{{ greeting() }}</output>
  `,
})
class App {
  protected readonly state = inject(TasksStateService).get('profile', () => ({ name: '' }));
  private readonly notifications = inject(NotificationsService);
  protected readonly greeting = toSignal(this.notifications.on(GREETINGS));

  constructor() {
    void this.notifications.publish(GREETINGS, 'Welcome');
  }

  protected publishWrongType() {
    // @ts-expect-error A channel takes only its own type.
    return this.notifications.publish(GREETINGS, 5);
  }
}

void bootstrapApplication(App, {
  providers: [provideStateRecovery(withLiveUpdates(tabsTransport()))],
});
