import { HttpClient } from '@angular/common/http';
import { Component, inject, NgZone, VERSION } from '@angular/core';
import { defineTask, finishesTask, injectTask } from 'ngx-holdfast';

const PROFILE = defineTask({ key: 'profile', create: () => ({ name: '' }) });

@Component({
  selector: 'app-root',
  standalone: false,
  template: `
    <label>Name <input [(ngModel)]="state.name" /></label>
    <h1>Hello {{ state.name }}</h1>
    <hf-save-indicator />
    <button (click)="submit()">Submit</button>
    <button (click)="throwNow()">Throw in a handler</button>
    <button (click)="throwLater()">Throw in a timer</button>
    <button (click)="reject()">Reject a promise</button>
    <app-forms />
    <app-crew />
    <footer>Angular {{ version }} {{ hasZone ? 'with' : 'without' }} zone.js</footer>
  `,
})
export class App {
  private readonly http = inject(HttpClient);

  protected readonly state = injectTask(PROFILE);
  protected readonly version = `${VERSION.major}.${VERSION.minor}`;
  protected readonly hasZone = inject(NgZone) instanceof NgZone;

  protected submit(): void {
    this.http.post('/api/profile', this.state, { context: finishesTask(PROFILE) }).subscribe();
  }

  protected throwNow(): void {
    throw new Error('handler');
  }

  protected throwLater(): void {
    setTimeout(() => {
      throw new Error('timer');
    });
  }

  protected reject(): void {
    void Promise.reject(new Error('promise'));
  }
}
