import { Signal } from '@angular/core';

export interface Host {
  state: { open: boolean };
  renaming: Signal<boolean>;
  loadMore(): void;
  openSectionOf(field: Element): void;
}
