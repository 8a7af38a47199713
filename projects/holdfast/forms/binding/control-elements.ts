import { ChangeDetectorRef, DebugNode } from '@angular/core';
import {
  AbstractControl,
  AbstractControlDirective,
  ControlContainer,
  NgControl,
} from '@angular/forms';

/** Angular puts one of these classes on every element that is bound to a control. */
const BOUND = '.ng-pristine, .ng-dirty';

const directives = new WeakMap<Element, AbstractControlDirective | null>();

// A control does not know its element, and a directive of ours would miss child components.
// Unlike `getDebugNode`, the constructor keeps no reference. It works in production builds too.
const injectorOf = (element: Element) => new DebugNode(element).injector;

function controlOf(element: Element): AbstractControl | null | undefined {
  if (!directives.has(element)) {
    const injector = injectorOf(element);
    const own = { self: true, optional: true };
    directives.set(
      element,
      injector.get(NgControl, null, own) ?? injector.get(ControlContainer, null, own),
    );
  }
  return directives.get(element)?.control;
}

/** The elements of the page, by the control that each is bound to. */
export function boundElements(document: Document): Map<AbstractControl, Element[]> {
  const elements = new Map<AbstractControl, Element[]>();
  for (const element of document.querySelectorAll(BOUND)) {
    const control = controlOf(element);
    if (control) elements.set(control, [...(elements.get(control) ?? []), element]);
  }
  return elements;
}

/** Marks every view that shows a part of the form. Setting a control marks none. */
export function markViews(document: Document, form: AbstractControl): void {
  const hosts = new Set<Element>();
  for (const [control, elements] of boundElements(document)) {
    if (control.root !== form.root) continue;
    for (const element of elements) {
      hosts.add(element);
      for (const inner of element.querySelectorAll('*')) {
        if (inner.localName.includes('-')) hosts.add(inner);
      }
    }
  }
  hosts.forEach((host) => injectorOf(host).get(ChangeDetectorRef, null)?.markForCheck());
}
