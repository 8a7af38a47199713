import { Component, viewChild } from '@angular/core';
import { FieldTemplate, RowTemplate } from 'ngx-holdfast/controls';
import {
  CellTemplate,
  DetailTemplate,
  EmptyTemplate,
  FooterTemplate,
  Grid,
  HeaderTemplate,
} from 'ngx-holdfast/grid';
import { defineModel } from 'ngx-holdfast/model';
import { arraySource } from 'ngx-holdfast/query';
import { GridHarness } from 'ngx-holdfast/testing';
import { until } from './application';
import { injectOptions, pagesOf } from './collection-page';

export const PERSON = defineModel({
  name: 'Person',
  key: 'Id',
  fields: {
    Id: { kind: 'integer', generated: true, format: { useGrouping: false } },
    Name: { kind: 'text', required: true },
    City: { kind: 'text' },
    Pay: { kind: 'decimal', min: 0 },
    Born: { kind: 'date' },
    Active: { kind: 'checkbox' },
    Pin: { kind: 'password' },
  },
});

const CITIES = ['Bern', 'Århus', 'Cork'];

export const people = (count) =>
  Array.from({ length: count }, (_, index) => ({
    Id: index + 1,
    Name: `Person ${index + 1}`,
    City: CITIES[index % 3],
    Pay: (index + 1) * 10,
    Born: '2001-02-03',
    Active: index % 2 === 0,
  }));

/** A source that is no array to the grid: it gives copies, logs its queries, and can wait or fail. */
export function serverOf(rows, model = PERSON) {
  const server = {
    model,
    queries: [],
    gate: undefined,
    async load(query, signal) {
      server.queries.push(query);
      await server.gate?.(query);
      return structuredClone(await arraySource(model, rows).load(query, signal));
    },
  };
  return server;
}

@Component({
  imports: [
    CellTemplate,
    DetailTemplate,
    EmptyTemplate,
    FieldTemplate,
    FooterTemplate,
    Grid,
    HeaderTemplate,
    RowTemplate,
  ],
  template: `
    @let o = options();
    <div [attr.dir]="o.dir" [style.width.px]="o.width ?? 900" [style.display]="o.display">
      <output>{{ grid.pendingCount() }}</output>
      <hf-grid
        #grid
        [source]="o.source"
        [task]="o.task"
        [columns]="o.columns"
        [filter]="o.filter"
        [initialQuery]="o.initialQuery"
        [query]="o.query"
        [pageSize]="o.pageSize"
        [editing]="o.editing ?? 'cell'"
        [readOnly]="o.readOnly"
        [selection]="o.selection ?? 'none'"
        [canAdd]="o.canAdd ?? true"
        [toolbar]="o.toolbar ?? true"
        [send]="o.send"
        (queryChange)="queries.push($event)"
        (saved)="saves = saves + 1"
      >
        @if (o.templates) {
          <ng-template hfCell="City" let-row let-text="text" let-state="state"
            >{{ text }} of {{ row.Id }}, {{ state }}</ng-template
          >
          <ng-template hfCell="raise" let-row>
            <button type="button" (click)="row.Pay = row.Pay + 1">Raise</button>
          </ng-template>
          <ng-template hfField="Name" let-editor>
            <input
              class="own"
              [value]="editor.text()"
              (input)="editor.setText($event.target.value)"
            />
          </ng-template>
          <ng-template hfHeader="City" let-label>{{ label }}!</ng-template>
          <ng-template hfFooter="Pay" let-text let-count="count"
            >{{ text }} in {{ count }}</ng-template
          >
          <ng-template hfEmpty let-filtered="filtered">Nobody, {{ filtered }}</ng-template>
        }
        @if (o.details) {
          <ng-template hfDetail let-row>About {{ row.Name }} <a href="#">More</a></ng-template>
        }
        @if (o.inner) {
          <ng-template hfDetail>
            <hf-grid [source]="o.inner" [editing]="o.innerEditing ?? 'cell'" />
          </ng-template>
        }
        @if (o.cards) {
          <ng-template hfRow let-row let-index="index">{{ index }}: {{ row.Name }}</ng-template>
        }
      </hf-grid>
    </div>
  `,
})
class Host {
  readonly options = injectOptions();
  readonly component = viewChild(Grid);
  readonly queries = [];
  saves = 0;
}

/** For what a harness does not see or do: pixels, the focus, menus and the clipboard. */
async function extend(page) {
  const { element, settle } = page;
  const table = element.querySelector('[role=grid]');
  const rowAt = (line) => table.querySelector(`.hf-body [data-line="${line}"]`);
  const textOf = (each) => each?.textContent.replace(/\s+/g, ' ').trim();

  Object.assign(page, {
    table,
    rowAt,
    /** As the page shows it above the grid. */
    pending: () => Number(element.querySelector('output').textContent),
    cell: (line, column) =>
      table.querySelector(`[data-line="${line}"] > [data-column="${column}"]`),
    /** Without waiting for a load, and also in the header (-1) and the footer (-2). */
    text: (line, column) => textOf(page.cell(line, column)),
    /** The same for one column, or a group's heading, in each rendered line. */
    column: (column) =>
      [...table.querySelectorAll('.hf-body [role=row]:not(.hf-details)')].map((row) =>
        textOf(row.querySelector(`hf-grid-group, [data-column="${column}"]`)),
      ),
    editor: () => table.querySelector('hf-editor input'),
    /** The line and column of the focus. */
    focused() {
      const cell = document.activeElement.closest('[data-column]');
      return cell && `${cell.parentElement.dataset.line} ${cell.dataset.column}`;
    },
    isInView(line) {
      const [row, box] = [rowAt(line)?.getBoundingClientRect(), table.getBoundingClientRect()];
      return !!row && row.top >= box.top + 35 && row.bottom <= box.top + table.clientHeight + 1;
    },
    review: () => (element.querySelector('hf-grid-toolbar [aria-pressed]').click(), settle()),
    async action(name) {
      await page.press('More actions');
      await page.press(name);
    },
    async menu(column) {
      page.cell(-1, column).querySelector('button').click();
      await settle();
      return element.querySelector('[role=dialog]');
    },
    click(target, more = {}) {
      for (const name of ['mousedown', 'click']) {
        const init = { bubbles: true, cancelable: true, detail: 1, ...more };
        target.dispatchEvent(new MouseEvent(name, init));
      }
      return settle();
    },
    at: (line, column, more) => page.click(page.cell(line, column), more),
    async clipboard(name, text) {
      const clipboardData = new DataTransfer();
      if (text !== undefined) clipboardData.setData('text/plain', text);
      const init = { clipboardData, bubbles: true, cancelable: true };
      document.activeElement.dispatchEvent(new ClipboardEvent(name, init));
      await settle();
      return clipboardData.getData('text/plain');
    },
  });
  await settle();
  if (!page.host.options().source.gate) await until(() => !table.hasAttribute('aria-busy'), 'rows');
  await settle();
}

const pages = pagesOf({ Host, Harness: GridHarness, name: 'grid', extend });

export const showGrid = pages.show;

export const openGrid = ({ rows = people(3), ...options } = {}) =>
  pages.open({ source: arraySource(PERSON, rows), task: 'people', ...options });
