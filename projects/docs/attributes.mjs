import {
  CssSelector,
  DomElementSchemaRegistry,
  TmplAstRecursiveVisitor,
  tmplAstVisitAll,
} from '@angular/compiler';

const dom = new DomElementSchemaRegistry();

/**
 * Angular takes an unknown attribute or event for the DOM's, so `hfRecovr="x"` compiles. This finds
 * those that are named as the library's, or stand on its elements, and that no directive has.
 */
export function unknownAttributes(component, checker) {
  const found = [];
  function check(node, tag) {
    const known = (checker.getDirectivesOfNode(component, node) ?? []).flatMap((directive) => [
      ...CssSelector.parse(directive.selector).flatMap(({ attrs }) => attrs),
      ...directive.inputs.propertyNames,
      ...directive.outputs.propertyNames,
    ]);
    const native = [
      ...dom.allKnownAttributesOfElement('div'),
      ...dom.allKnownEventsOfElement('div'),
    ];
    for (const { name, sourceSpan } of [...node.attributes, ...node.outputs]) {
      const isOurs = /^hf[A-Z]/.test(name) || (tag?.startsWith('hf-') && /^\w+$/.test(name));
      if (!isOurs || known.includes(name) || native.includes(name)) continue;
      const { file, line } = sourceSpan.start;
      found.push({ file: file.url, line, message: `No directive on <${tag}> has "${name}".` });
    }
  }
  class Visitor extends TmplAstRecursiveVisitor {
    visitElement(element) {
      check(element, element.name);
      super.visitElement(element);
    }
    visitTemplate(template) {
      if (template.tagName === 'ng-template') check(template, template.tagName);
      super.visitTemplate(template);
    }
  }
  tmplAstVisitAll(new Visitor(), checker.getTemplate(component) ?? []);
  return found;
}
