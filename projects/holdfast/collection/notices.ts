import { Injectable, signal } from '@angular/core';

export interface Status {
  readonly id: number;
  readonly text: string;
  readonly isUnseen?: true;
}

/** What a grid or a tree tells the person about their last action. */
@Injectable()
export class Notices {
  private count = 0;

  /** None or one. Each has a new `id`, so that the same words are announced again. */
  readonly status = signal<readonly Status[]>([]);
  readonly failure = signal('');

  say(...sentences: (string | false)[]): void {
    this.failure.set('');
    this.status.set([{ id: ++this.count, text: sentences.filter(Boolean).join(' · ') }]);
  }

  /** Only for screen readers, where the screen shows it anyway. */
  announce(text: string): void {
    this.status.set([{ id: ++this.count, text, isUnseen: true }]);
  }

  fail(cause: unknown, lead = ''): void {
    this.status.set([]);
    this.failure.set(`${lead} ${errorText(cause)}`.trim());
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
export function errorText(cause: unknown): string {
  return String((cause as Partial<Error> | null)?.message ?? cause);
}
