import ts from 'typescript';
import { Application } from './application';
import { Source } from './source';

const ROUTER = '@angular/router';
const NAME = 'canceledNavigationResolution';
const SETTING = `${NAME}: 'computed'`;

/** Without the setting, Back and then Stay overwrites the previous page in the history. */
export function configureRouter({ sources }: Application, warn: (message: string) => void): void {
  for (const source of sources()) {
    const configs = source.calls('withRouterConfig', ROUTER);
    for (const call of configs) addTo(call.arguments[0], source, warn);
    for (const call of configs.length ? [] : source.calls('provideRouter', ROUTER)) {
      source.append(call.arguments, `${source.import('withRouterConfig', ROUTER)}({ ${SETTING} })`);
    }
    for (const call of source.calls('RouterModule', ROUTER, 'forRoot')) {
      if (call.arguments.length > 1) addTo(call.arguments[1], source, warn);
      else source.append(call.arguments, `{ ${SETTING} }`);
    }
    source.save();
  }
}

function addTo(options: ts.Expression, source: Source, warn: (message: string) => void): void {
  // Before the application's own, which wins if it has the setting.
  if (!ts.isObjectLiteralExpression(options)) {
    source.insert(options.getStart(), `{ ${SETTING}, ...`);
    return source.insert(options.end, ' }');
  }
  const own = options.properties.find(({ name }) => name?.getText().replace(/['"]/g, '') === NAME);
  if (!own) source.append(options.properties, options.properties.length ? SETTING : ` ${SETTING} `);
  else if (!/computed/.test(own.getText()))
    warn(`${source.path} has its own ${NAME}, which is left. confirmExit() needs 'computed'.`);
}
