import { createComponent, CSP_NONCE } from '@angular/core';
import {
  Conflicts,
  DetailList,
  DetailView,
  Editor,
  FilterPanel,
  GroupEditor,
  IssueSummary,
  Pager,
  SearchBox,
  SortEditor,
} from 'ngx-holdfast/controls';
import { useApplications } from '../spec-support/application';

describe('the theme', () => {
  const browser = useApplications();
  const themes = () =>
    [...document.querySelectorAll('style[nonce=abc]')].filter(({ textContent }) =>
      textContent.includes('--hf-on-accent'),
    );

  for (const [name, control] of Object.entries({
    Conflicts,
    DetailList,
    DetailView,
    Editor,
    FilterPanel,
    GroupEditor,
    IssueSummary,
    Pager,
    SearchBox,
    SortEditor,
  })) {
    it(`comes once with any number of ${name}, has the nonce, and goes with the application`, async () => {
      const app = await browser.start({ providers: [{ provide: CSP_NONCE, useValue: 'abc' }] });
      const made = [1, 2].map(() =>
        createComponent<unknown>(control, { environmentInjector: app.ref.injector }),
      );
      expect(themes().length).toBe(1);
      for (const each of made) each.destroy();
      app.close();
      expect(themes()).toEqual([]);
    });
  }
});
