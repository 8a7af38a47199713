import { Injectable, signal } from '@angular/core';

/** What the grid tells the person about their last action. */
@Injectable()
export class Notices {
  /** An object, so that the same words are announced again. */
  readonly status = signal<{ readonly text: string; readonly isUnseen?: true } | undefined>(
    undefined,
  );
  readonly failure = signal('');

  say(...sentences: (string | false)[]): void {
    this.failure.set('');
    this.status.set({ text: sentences.filter(Boolean).join(' · ') });
  }

  /** Only for screen readers, where the screen shows it anyway. */
  announce(text: string): void {
    this.status.set({ text, isUnseen: true });
  }

  fail(cause: unknown, lead = ''): void {
    this.status.set(undefined);
    this.failure.set(`${lead} ${messageOf(cause)}`.trim());
  }

  /** Runs a command of the person's, and shows why it failed if it does. */
  async attempt(command: () => unknown): Promise<void> {
    try {
      await command();
    } catch (error) {
      this.fail(error);
    }
  }
}

/** An `HttpErrorResponse` has a message too, and is no `Error`. */
export function messageOf(cause: unknown): string {
  return String((cause as Partial<Error> | null)?.message ?? cause);
}
