import { Injectable, signal } from '@angular/core';

export interface Menu {
  readonly kind: 'column' | 'columns' | 'actions';
  /** What it opens under, and gives the focus back to. */
  readonly anchor: HTMLElement;
  readonly column?: string;
}

/** Which of the grid's menus is open. */
@Injectable()
export class Menus {
  readonly current = signal<Menu | undefined>(undefined);
  /** Lets the open menu apply what has been typed into it. */
  beforeClose?: () => void;

  toggle(kind: Menu['kind'], anchor: HTMLElement, column?: string): void {
    const isOpen = this.current()?.anchor === anchor;
    this.close(isOpen);
    if (!isOpen) this.current.set({ kind, anchor, column });
  }

  close(returnsFocus = true): void {
    this.beforeClose?.();
    this.beforeClose = undefined;
    if (returnsFocus) this.current()?.anchor.focus({ preventScroll: true });
    this.current.set(undefined);
  }
}
