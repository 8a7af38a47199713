import { afterEveryRender, ChangeDetectorRef, DOCUMENT, inject, untracked } from '@angular/core';
import { CollectionStore } from './collection-store';

/** Keeps the browser's focus on a control's active element, while elements come and go. */
export abstract class FocusKeeper {
  private readonly view = inject(ChangeDetectorRef);
  private readonly edit = inject(CollectionStore).edit;
  /** What had the focus last, until the person takes that elsewhere. */
  private holder?: Element;
  private seenEdit?: object;

  protected readonly document = inject(DOCUMENT);

  constructor() {
    afterEveryRender(() => untracked(() => this.recover()));
  }

  /** It renders first and does not wait, so that the next key finds the right element. */
  take(): HTMLElement | undefined {
    this.render();
    return this.focusActive();
  }

  render(): void {
    this.view.detectChanges();
  }

  watch(element: HTMLElement): void {
    element.addEventListener(
      'focusin',
      ({ target }) => (this.holder = this.onFocus(target as Element)),
    );
    element.addEventListener('focusout', (event) => {
      const target = event.target as Element;
      // Some browsers also send this for an element that is being removed.
      queueMicrotask(() => {
        const hasLeft = target.isConnected && this.document.activeElement !== target;
        if (hasLeft && this.holder === target) this.holder = undefined;
      });
    });
  }

  /** Gives the element whose removal would lose the focus. */
  protected abstract onFocus(target: Element): Element | undefined;
  /** The active element, or its editor's control. */
  protected abstract target(): HTMLElement | undefined;
  /** Whether the focus is on one of the control's elements that is not the active one. */
  protected abstract isAstray(): boolean;

  private focusActive(): HTMLElement | undefined {
    const target = this.target();
    if (this.edit()?.mode !== 'dialog') target?.focus({ preventScroll: true });
    return target;
  }

  /** Takes a focus that is nowhere: when its element has gone or moved, or an editor has come back from a draft. */
  private recover(): void {
    const { activeElement, body } = this.document;
    const isNewEdit = !!this.edit() && this.edit() !== this.seenEdit;
    // Its row may have yet to be loaded.
    if (isNewEdit && this.edit()?.mode !== 'dialog' && !this.target()?.closest('hf-editor')) return;
    this.seenEdit = this.edit();
    const isLost = activeElement === body && (isNewEdit || !!this.holder);
    if (isLost || this.isAstray()) this.focusActive();
  }
}
