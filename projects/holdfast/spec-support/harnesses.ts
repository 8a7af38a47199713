import { HarnessEnvironment } from '@angular/cdk/testing';
import { UnitTestElement } from '@angular/cdk/testing/testbed';
import { DetailViewHarness, EditorHarness } from 'ngx-holdfast/testing';

/** Lets the public harnesses work an application of `useApplications()`, which has no `TestBed`. */
class ApplicationEnvironment extends HarnessEnvironment<Element> {
  constructor(
    root,
    private readonly app,
  ) {
    super(root);
  }

  forceStabilize() {
    return this.app.ref.whenStable();
  }

  waitForTasksOutsideAngular() {
    return this.forceStabilize();
  }

  getDocumentRoot() {
    return document.body;
  }

  createTestElement(element) {
    return new UnitTestElement(element, () => this.forceStabilize());
  }

  createEnvironment(element) {
    return new ApplicationEnvironment(element, this.app);
  }

  async getAllRawElements(selector) {
    await this.forceStabilize();
    return [...this.rawRootElement.querySelectorAll(selector)];
  }
}

const pageOf = (app) => new ApplicationEnvironment(document.body, app);

export const detailViewOf = (app) => pageOf(app).getHarness(DetailViewHarness);
export const editorOf = (app, label) => pageOf(app).getHarness(EditorHarness.with({ label }));
export const editorsOf = (app, label) => pageOf(app).getAllHarnesses(EditorHarness.with({ label }));

/** Types into the first editor with this label. */
export const fill = async (app, label, text) => (await editorOf(app, label)).setText(text);
