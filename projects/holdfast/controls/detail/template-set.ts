import { Signal } from '@angular/core';
import { FieldDisplayTemplate, FieldTemplate, RowTemplate } from './templates';

interface Declared {
  readonly fields: Signal<readonly FieldTemplate<object>[]>;
  readonly displays: Signal<readonly FieldDisplayTemplate<object>[]>;
  readonly rows: Signal<readonly RowTemplate<object>[]>;
}

/** The templates of a detail view or list, as one level of its child collections sees them. */
export class TemplateSet {
  private readonly children = new Map<string, TemplateSet>();

  constructor(
    private readonly declared: Declared,
    private readonly path: readonly string[] = [],
  ) {}

  editorOf(name: string) {
    return this.declared.fields().find((each) => each.hfField() === this.pathTo(name))?.template;
  }

  displayOf(name: string) {
    return this.declared.displays().find((each) => each.hfFieldDisplay() === this.pathTo(name))
      ?.template;
  }

  row() {
    return this.declared.rows().find((each) => each.hfRow() === this.path.join('.'))?.template;
  }

  inside(list: string): TemplateSet {
    const child = this.children.get(list) ?? new TemplateSet(this.declared, [...this.path, list]);
    this.children.set(list, child);
    return child;
  }

  private pathTo(name: string): string {
    return [...this.path, name].join('.');
  }
}
