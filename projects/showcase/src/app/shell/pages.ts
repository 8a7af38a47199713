export interface PageLink {
  readonly path: string;
  readonly name: string;
  /** What to try there. */
  readonly hint: string;
}

export const SECTIONS: readonly { readonly name: string; readonly pages: readonly PageLink[] }[] = [
  {
    name: 'Tasks',
    pages: [
      {
        path: '/counter',
        name: 'Counter',
        hint: 'Count up, throw an error, reload. Open a second tab and watch both follow.',
      },
      {
        path: '/catalog',
        name: 'Catalog',
        hint: 'Choose a category on one page, and fill a cart on another.',
      },
      {
        path: '/checkout',
        name: 'Checkout',
        hint: 'Half fill the wizard, attach a file, then kill the browser and come back.',
      },
      {
        path: '/navigation',
        name: 'Navigation',
        hint: 'Type, and watch the address. Send a message, then reload: it shows only once.',
      },
      {
        path: '/blog',
        name: 'Blog',
        hint: 'Sign in, start a post, and go on with it or read it live in another browser.',
      },
      {
        path: '/drafts',
        name: 'Drafts and faults',
        hint: 'See what is stored. Fill the disk, tear a record, race two tabs.',
      },
    ],
  },
  {
    name: 'Forms',
    pages: [
      {
        path: '/forms',
        name: 'Order form',
        hint: 'A form made from a model. Edit, reload, undo. Type half a date, or paste 1.234,56 in German.',
      },
      {
        path: '/inputs',
        name: 'Every input',
        hint: 'Each kind of field, as an editor and as a display. Switch the language as you type.',
      },
      {
        path: '/existing-forms',
        name: 'Existing forms',
        hint: 'Three kinds of Angular form, each with one attribute added. Type, then reload.',
      },
    ],
  },
  {
    name: 'Data',
    pages: [
      {
        path: '/query',
        name: 'Query',
        hint: 'Filter, sort and group orders. See the OData URL, and run the same query in memory.',
      },
      {
        path: '/orders',
        name: 'Orders',
        hint: 'Edit orders, and save them as one batch. Lose the answer, or let a colleague get there first.',
      },
      {
        path: '/grid',
        name: 'Grid',
        hint: 'Edit orders on several pages, paste from a spreadsheet, sort, then kill the browser. Undo still works.',
      },
      {
        path: '/grid/large',
        name: 'Large grid',
        hint: 'Sort, filter and group a million rows. Type in a cell, scroll far away, and reload.',
      },
      {
        path: '/tree',
        name: 'Tree',
        hint: 'Search, rename, add and drag categories. Reload halfway through a name, then undo a move.',
      },
    ],
  },
  {
    name: 'Widgets',
    pages: [
      {
        path: '/widgets',
        name: 'Widgets',
        hint: 'Switch a tab, open a panel, type in the modal, then kill the browser. All is where you left it.',
      },
    ],
  },
];
