import { noop, Rule, Tree } from '@angular-devkit/schematics';
import { addRootImport, addRootProvider } from '@schematics/angular/utility';
import { isStandaloneApp } from '@schematics/angular/utility/ng-ast-utils';
import { Application, HOLDFAST } from './application';

/** `ErrorHandler` needs nothing: Holdfast wraps whichever one the application provides. */
export function addProvider(tree: Tree, { name, main, sources }: Application): Rule {
  const isThere = sources().some((source) =>
    ['provideStateRecovery', 'StateRecoveryModule'].some(
      (each) => source.uses(each, HOLDFAST).length,
    ),
  );
  const options = `{ appId: '${name.replace(/['\\]/g, '\\$&')}' }`;
  if (isThere) return noop();
  return isStandaloneApp(tree, main)
    ? addRootProvider(
        name,
        ({ code, external }) => code`${external('provideStateRecovery', HOLDFAST)}(${options})`,
      )
    : addRootImport(
        name,
        ({ code, external }) =>
          code`${external('StateRecoveryModule', HOLDFAST)}.forRoot(${options})`,
      );
}
