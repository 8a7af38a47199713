import { APP_ID, inject, Injectable } from '@angular/core';

/** Counted per application, so that a server's ids do not depend on its earlier requests. */
@Injectable({ providedIn: 'root' })
export class ElementIds {
  private readonly prefix = `hf-${inject(APP_ID)}-`;
  private count = 0;

  next(): string {
    return this.prefix + ++this.count;
  }
}
