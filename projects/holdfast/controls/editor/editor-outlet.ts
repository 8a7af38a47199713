import { Directive, inject, input, OnChanges, Type, ViewContainerRef } from '@angular/core';

/** Shows a registered editor. `NgComponentOutlet` would bring Angular's code for modules along. */
@Directive({ selector: '[hfEditorOutlet]' })
export class EditorOutlet implements OnChanges {
  readonly hfEditorOutlet = input.required<Type<unknown> | undefined>();

  private readonly container = inject(ViewContainerRef);

  ngOnChanges(): void {
    const editor = this.hfEditorOutlet();
    this.container.clear();
    if (editor) this.container.createComponent(editor);
  }
}
