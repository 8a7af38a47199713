import { Component, inject } from '@angular/core';
import { TasksStateService } from 'ngx-holdfast';
import { Editor } from 'ngx-holdfast/controls';
import { defineModel } from 'ngx-holdfast/model';
import { useApplications } from '../../spec-support/application';

const model = defineModel({ name: 'Upload', fields: { plan: { kind: 'file' } } });

@Component({
  imports: [Editor],
  template: '<hf-editor field="plan" [model]="model" [row]="row" />',
})
class Upload {
  model = model;
  row = inject(TasksStateService).get('upload', () => model.create());
}

describe('the editor of a file', () => {
  const browser = useApplications();

  it('says that its file could not be stored, and after a restart that it is missing', async () => {
    const app = await browser.start({ maxSize: 5000 });
    const view = app.render(Upload);
    view.instance.row.plan = new File(['x'.repeat(6000)], 'large.txt');
    await view.shows('could not be stored');
    expect(view.find('input').getAttribute('aria-describedby')).toContain('-message');
    app.close();
    const next = await browser.start({ maxSize: 5000 });
    await next.render(Upload).shows('could not be restored');
  });
});
