import { bundleSize } from '../../harness/bundle-size.mjs';

/** Smaller packages are left out of the breakdown. */
const LEAST_KB = 1;

/** What each grid adds to a production build. */
export function measureBundle() {
  return [
    ...added('a bare application', 'persistence/apps/bare.ts', 'bare'),
    ...added('one with Holdfast and the router', 'grid/apps/routed.ts', 'routed'),
  ].map((row) => ({ ...row, unit: 'KB' }));
}

function added(application, entry, prefix) {
  const before = bundleSize(entry);
  const [ours, theirs] = ['grid', 'ag-grid'].map((name) =>
    bundleSize(`grid/apps/${prefix}-${name}.ts`),
  );
  const packages = Object.entries(ours.packages)
    .map(([name, size]) => ({
      measure: `${name}, not gzipped`,
      figure: size - (before.packages[name] ?? 0),
    }))
    .filter(({ figure }) => figure >= LEAST_KB);
  return [
    {
      measure: `Added to ${application}, gzipped`,
      figure: ours.gzipped - before.gzipped,
      beside: 'AG Grid',
      peer: theirs.gzipped - before.gzipped,
      atMost: 0.333,
    },
    ...packages.sort((a, b) => b.figure - a.figure),
  ];
}
