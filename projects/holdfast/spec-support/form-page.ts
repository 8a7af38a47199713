import { afterNextRender, ApplicationRef, NgZone } from '@angular/core';
import { type, until } from './application';

/** Renders a component with a recovered form, and works it as a person does. */
export async function openForm(app, component) {
  const view = app.render(component);
  const page = {
    ...view,
    app,
    value: (selector) => view.find(selector)?.value,
    values: (selector) => [...view.element.querySelectorAll(selector)].map(({ value }) => value),
    has: (selector, text) =>
      until(() => page.value(selector) === text, `"${text}" in ${selector}`).then(page.settle),
    /** Resolves once rendering, and the binding's answers to it, have come to rest. */
    async settle() {
      for (let round = 0; round < 3; round++) {
        await new Promise((resolve) => afterNextRender(resolve, { injector: app.ref.injector }));
        await app.get(ApplicationRef).whenStable();
      }
    },
    type: (selector, text) => (type(view.find(selector), text), page.settle()),
    click: (selector) => (view.find(selector).click(), page.settle()),
    /** Runs the application's code outside any event, as the answer to a request does. */
    later: (work) => (app.get(NgZone).run(() => work(view.instance)), page.settle()),
    reload: async (changes) => openForm(await app.reload(changes), component),
  };
  await page.settle();
  return page;
}
