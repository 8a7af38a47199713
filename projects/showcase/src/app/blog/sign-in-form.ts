import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  Injector,
  signal,
  viewChild,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { ServerDraftsService } from 'ngx-holdfast/sync';
import { failureOf } from './failure';
import { MAX_NAME } from './post';
import { Session } from './session';

@Component({
  selector: 'app-sign-in-form',
  imports: [FormsModule],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="card mb-4">
      <div class="card-body">
        @if (session.user() && !hasExpired()) {
          <div class="d-flex flex-wrap align-items-center justify-content-between gap-2">
            <span class="text-break" dir="ltr">
              Signed in as <bdi class="fw-semibold">{{ session.user() }}</bdi>
            </span>
            <button #first type="button" class="btn btn-outline-secondary" (click)="signOut()">
              Sign out
            </button>
          </div>
        } @else {
          <form (ngSubmit)="signIn()">
            @if (hasExpired()) {
              <p role="alert">Your session has ended. Your draft is safe on this device.</p>
            }
            <label class="form-label" for="user-name">User name</label>
            <div class="d-flex gap-2">
              <input
                #first
                id="user-name"
                name="name"
                class="form-control"
                dir="auto"
                autocomplete="username"
                aria-describedby="demonstration"
                [maxlength]="maxName"
                [(ngModel)]="name"
              />
              <button class="btn btn-primary text-nowrap">Sign in</button>
            </div>
          </form>
        }
        <p id="demonstration" class="form-text mb-0 mt-2">
          This sign-in is a demonstration. There is no password, so anyone who types your name gets
          your draft.
        </p>
        @if (failure()) {
          <p class="text-danger-emphasis mb-0 mt-2" role="alert">{{ failure() }}</p>
        }
      </div>
    </div>
  `,
})
export class SignInForm {
  private readonly server = inject(ServerDraftsService);
  private readonly injector = inject(Injector);
  private readonly first = viewChild<ElementRef<HTMLElement>>('first');

  protected readonly session = inject(Session);
  protected readonly maxName = MAX_NAME;
  protected readonly name = signal(this.session.user() ?? '');
  protected readonly failure = signal('');
  protected readonly hasExpired = computed(() => this.server.status() === 'unauthorized');

  protected async signIn(): Promise<void> {
    const name = this.name().trim();
    if (!name) return this.failure.set('Type a name.');
    await this.attempt(async () => {
      await this.session.signIn(name);
      if (this.hasExpired()) await this.server.sync();
    });
  }

  protected signOut(): Promise<void> {
    return this.attempt(async () => {
      // What is not sent now waits on this device until its user is back.
      await this.server.sync();
      await this.session.signOut();
    });
  }

  private async attempt(change: () => Promise<void>): Promise<void> {
    this.failure.set('');
    try {
      await change();
    } catch (error) {
      return this.failure.set(failureOf(error));
    }
    // The control that had the focus is gone.
    const keepFocus = () =>
      document.activeElement === document.body && this.first()?.nativeElement.focus();
    afterNextRender(keepFocus, { injector: this.injector });
  }
}
