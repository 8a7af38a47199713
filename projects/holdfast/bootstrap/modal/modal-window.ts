import {
  afterNextRender,
  Directive,
  inject,
  input,
  OnDestroy,
  output,
  TemplateRef,
} from '@angular/core';
import {
  ModalDismissReasons,
  NgbModal,
  NgbModalOptions,
  NgbModalRef,
} from '@ng-bootstrap/ng-bootstrap/modal';

/** Shows its template in a modal of ng-bootstrap for as long as it exists. */
@Directive({ selector: 'ng-template[hfModalWindow]' })
export class ModalWindow implements OnDestroy {
  readonly hfModalWindow = input.required<NgbModalOptions>();
  /** The window has gone by itself: at the person's Escape, or at the application's `dismissAll()`. */
  readonly dismissed = output<'escape' | 'application'>();

  private window?: NgbModalRef;

  constructor() {
    const [modal, template] = [inject(NgbModal), inject(TemplateRef)];
    afterNextRender(() => {
      this.window = modal.open(template, {
        ...this.hfModalWindow(),
        // A stray click beside the window must not decide about someone's work.
        backdrop: 'static',
        // While it faded out, it would take clicks and keys for an edit that has ended.
        animation: false,
      });
      this.window.dismissed.subscribe((reason) => {
        this.window = undefined;
        this.dismissed.emit(reason === ModalDismissReasons.ESC ? 'escape' : 'application');
      });
    });
  }

  ngOnDestroy(): void {
    this.window?.close();
  }
}
