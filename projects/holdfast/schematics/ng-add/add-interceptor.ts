import { noop, Rule } from '@angular-devkit/schematics';
import { addRootProvider } from '@schematics/angular/utility';
import ts from 'typescript';
import { Application, HOLDFAST } from './application';
import { Source } from './source';

const HTTP = '@angular/common/http';
const INTERCEPTORS = ['stateRecoveryInterceptor', 'StateRecoveryInterceptor'];

/** It goes last, to see a 401 before any interceptor of the application's redirects. */
export function addInterceptor({ name, sources }: Application): Rule {
  const all = sources();
  if (all.some((source) => INTERCEPTORS.some((each) => source.uses(each, HOLDFAST).length)))
    return noop();
  const edited = all.filter(addToClients);
  edited.forEach((source) => source.save());
  if (edited.length) return noop();
  // A client of our making would take the place of the module's, and leave out its interceptors.
  const hasModule = all.some((source) => source.uses('HttpClientModule', HTTP).length);
  return addRootProvider(name, ({ code, external }) =>
    hasModule
      ? code`{ provide: ${external('HTTP_INTERCEPTORS', HTTP)}, useClass: ${external('StateRecoveryInterceptor', HOLDFAST)}, multi: true }`
      : code`${external('provideHttpClient', HTTP)}(${external('withInterceptors', HTTP)}([${external('stateRecoveryInterceptor', HOLDFAST)}]))`,
  );
}

/** A client that hands its requests to its parent's has the parent's interceptors too. */
function addToClients(source: Source): boolean {
  const isFeatureOf = (client: ts.CallExpression) => (call: ts.Node) => call.parent === client;
  const clients = source
    .calls('provideHttpClient', HTTP)
    .filter((client) => !source.calls('withRequestsMadeViaParent', HTTP).some(isFeatureOf(client)));
  for (const client of clients) {
    const interceptor = source.import('stateRecoveryInterceptor', HOLDFAST);
    const last = [
      ...source.calls('withInterceptors', HTTP),
      ...source.calls('withInterceptorsFromDi', HTTP),
    ]
      .filter(isFeatureOf(client))
      .sort((a, b) => a.pos - b.pos)
      .at(-1)?.arguments[0];
    if (last && ts.isArrayLiteralExpression(last)) source.append(last.elements, interceptor);
    else
      source.append(
        client.arguments,
        `${source.import('withInterceptors', HTTP)}([${interceptor}])`,
      );
  }
  return clients.length > 0;
}
