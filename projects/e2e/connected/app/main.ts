// An application that the tests set up through its URL: ?user=, ?transport=, ?url= and ?tie=.
import { Component, inject, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { DraftsService, provideStateRecovery, TasksStateService } from 'ngx-holdfast';
import {
  defineChannel,
  LiveError,
  NotificationsService,
  pageTransport,
  socketIoTransport,
  tabsTransport,
  withLiveUpdates,
  withServerTie,
} from 'ngx-holdfast/live';

/** Given to the build. */
declare const PUBLIC_KEY: string;

const NEWS = defineChannel<string>('news');
const INBOX = defineChannel<string>('inbox');
const {
  user,
  transport = 'server',
  url,
  tie,
} = Object.fromEntries(new URLSearchParams(location.search));

@Component({
  selector: 'app-root',
  template: `
    <h1>Connected</h1>
    <label>Note <input #field [value]="note.text" (input)="note.text = field.value" /></label>
    <label>Message <input #message (keydown.enter)="publish(message.value)" /></label>
    <label>User <input #name (keydown.enter)="signIn(name.value)" /></label>
    <p data-testid="saved">{{ tasks.status() }}</p>
    <p data-testid="status">{{ notifications.status() }}</p>
    @for (line of log(); track $index) {
      <p data-testid="line">{{ line }}</p>
    }
  `,
})
class App {
  protected readonly tasks = inject(TasksStateService);
  protected readonly notifications = inject(NotificationsService);
  protected readonly note = this.tasks.get('note', () => ({ text: '' }));
  protected readonly log = signal<string[]>([]);
  private readonly drafts = inject(DraftsService);

  constructor() {
    if (!user) return;
    this.signIn(user);
    this.notifications.on(NEWS).subscribe((text) => this.write(text));
    this.notifications.on(INBOX.for(user)).subscribe({
      next: (text) => this.write(`private: ${text}`),
      complete: () => this.write('inbox ended'),
    });
    this.notifications.refreshes(NEWS).subscribe(() => this.write('refresh'));
  }

  protected signIn(name: string): void {
    document.cookie = `user=${name}`;
    void this.drafts.setUser(name);
  }

  protected publish(text: string): void {
    this.notifications.publish(NEWS, text).catch(({ code }: LiveError) => this.write(code));
  }

  private write(line: string): void {
    this.log.update((lines) => [...lines, line]);
  }
}

const transports = {
  page: pageTransport(),
  tabs: tabsTransport(),
  server: socketIoTransport({ client: () => import('socket.io-client'), url }),
};

void bootstrapApplication(App, {
  providers: [
    provideStateRecovery(
      { confirmUnload: false },
      withLiveUpdates(transports[transport as keyof typeof transports]),
      ...(tie ? [withServerTie({ url: tie, publicKey: PUBLIC_KEY })] : []),
    ),
  ],
});
