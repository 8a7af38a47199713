import { SchematicsException, Tree } from '@angular-devkit/schematics';
import { readWorkspace } from '@schematics/angular/utility';
import { Source } from './source';

export const HOLDFAST = 'ngx-holdfast';

export interface Application {
  readonly name: string;
  /** Its main file. */
  readonly main: string;
  /** As they are now. */
  sources(): Source[];
}

export async function findApplication(
  tree: Tree,
  wanted: string | undefined,
): Promise<Application> {
  const all = [...(await readWorkspace(tree)).projects].filter(
    ([, { extensions }]) => extensions['projectType'] === 'application',
  );
  const found =
    wanted === undefined && all.length === 1 ? all[0] : all.find(([name]) => name === wanted);
  if (!found) {
    const fault =
      wanted === undefined
        ? 'Say which application to set up'
        : `"${wanted}" is no application here`;
    throw new SchematicsException(
      `[holdfast] ${fault}. Give --project one of: ${all.map(([name]) => name).join(', ')}.`,
    );
  }
  const [name, { root, sourceRoot, targets }] = found;
  const options = targets.get('build')?.options;
  const folder = sourceRoot ?? `${root}/src`;
  return {
    name,
    main: String(options?.['browser'] ?? options?.['main'] ?? `${folder}/main.ts`),
    sources: () => Source.allIn(tree, folder),
  };
}
