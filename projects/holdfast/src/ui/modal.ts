import {
  AfterViewInit,
  Directive,
  ElementRef,
  inject,
  input,
  OnDestroy,
  output,
} from '@angular/core';

/** Opens a native `<dialog>` for as long as it exists, and gives the focus back afterwards. */
@Directive({
  selector: 'dialog[hfModal]',
  host: { '(close)': 'onClose()', '(keydown.escape)': 'onEscape()' },
})
export class Modal implements AfterViewInit, OnDestroy {
  /** `false` shows the dialog without taking the focus or blocking the page. */
  readonly hfModal = input<boolean | ''>(true);
  /** The person has pressed Escape. */
  readonly dismissed = output();

  private readonly dialog = inject<ElementRef<HTMLDialogElement>>(ElementRef).nativeElement;
  private readonly opener = this.dialog.ownerDocument.activeElement as HTMLElement | null;
  private destroyed = false;

  ngAfterViewInit(): void {
    if (this.hfModal() === false) this.dialog.open = true;
    else this.dialog.showModal();
  }

  ngOnDestroy(): void {
    this.destroyed = true;
    this.dialog.close();
    const { activeElement, body } = this.dialog.ownerDocument;
    if (activeElement === body || this.dialog.contains(activeElement)) this.opener?.focus();
  }

  /** The browser closes only a modal dialog by itself. */
  protected onEscape(): void {
    if (this.hfModal() === false) this.dismissed.emit();
  }

  protected onClose(): void {
    if (!this.destroyed) this.dismissed.emit();
  }
}
