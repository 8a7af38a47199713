const inFolder = (folder: string, ...names: string[]) => names.map((name) => `${folder}/${name}`);

/** The files behind each page, with the shortest telling one first. The build copies them. */
const SOURCES: Readonly<Record<string, readonly string[]>> = {
  '/counter': ['counter/counter-page.ts'],
  '/catalog': inFolder('catalog', 'cart.ts', 'category-list.ts', 'product-list.ts', 'cart-card.ts'),
  '/checkout': inFolder(
    'checkout',
    'contact-step.ts',
    'checkout.ts',
    'checkout.routes.ts',
    'order-sender.ts',
    'checkout-page.ts',
  ),
  '/navigation': inFolder(
    'navigation',
    'navigation-page.ts',
    'navigation-page.html',
    'flash-card.ts',
  ),
  '/navigation/post': inFolder('navigation', 'navigation.routes.ts', 'post-page.ts'),
  '/navigation/files': inFolder('navigation', 'navigation.routes.ts', 'file-page.ts'),
  '/blog': inFolder(
    'blog',
    'live/live-posts.ts',
    'live/channels.ts',
    'live/typing-posts.ts',
    'blog-page.ts',
  ),
  '/blog/edit': inFolder(
    'blog',
    'blog-drafts.ts',
    'post-draft.ts',
    'edit-page.ts',
    'edit-page.html',
    'live/share-typing.ts',
  ),
  '/drafts': inFolder(
    'drafts',
    'notes.ts',
    'draft-table.ts',
    'discarded-drafts.ts',
    'drafts-page.ts',
    'faults.ts',
  ),
  '/forms': inFolder(
    'forms',
    'order-task.ts',
    'order-model.ts',
    'forms-page.html',
    'forms-page.ts',
  ),
  '/inputs': inFolder('inputs', 'inputs-page.ts', 'sample-models.ts', 'star-rating.ts'),
  '/existing-forms': inFolder(
    'existing-forms',
    'ticket-form.ts',
    'profile-form.ts',
    'expense-form.ts',
  ),
  '/query': inFolder('query', 'query-page.html', 'query-page.ts', 'result-table.ts'),
  '/orders': [...inFolder('orders', 'orders-page.ts', 'orders-page.html'), 'northwind/models.ts'],
  '/grid': inFolder('grid', 'grid-page.html', 'grid-page.ts', 'grid-models.ts', 'order-lines.ts'),
  '/grid/large': inFolder('grid', 'large-page.ts', 'people.ts'),
  '/tree': inFolder('tree', 'tree-page.html', 'tree-page.ts', 'categories.ts', 'other-sources.ts'),
  '/widgets': inFolder(
    'widgets',
    'wizard-section.ts',
    'modal-section.ts',
    'tabs-section.ts',
    'kept-section.ts',
    'navigation-section.ts',
    'overlays-section.ts',
    'messages-section.ts',
    'scrolling-section.ts',
    'recovery-section.ts',
    'behaviors/transitions.ts',
    'behaviors/rename-form.ts',
    'behaviors/booking-form.ts',
    'behaviors/guide.ts',
    'board/board-section.html',
    'board/board-section.ts',
  ),
};

/** The files of the page at `path`, or of the nearest page above it. */
export function sourcesOf(path: string): readonly string[] | undefined {
  return path ? (SOURCES[path] ?? sourcesOf(path.replace(/\/?[^/]*$/, ''))) : undefined;
}
