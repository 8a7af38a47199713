import { chain, Rule } from '@angular-devkit/schematics';
import { addInterceptor } from './add-interceptor';
import { addProvider } from './add-provider';
import { findApplication } from './application';
import { configureRouter } from './configure-router';

/** Each step looks at what the last has left, and does nothing where its work is done. */
export function ngAdd({ project }: { project?: string }): Rule {
  return chain([
    async (now) => addProvider(now, await findApplication(now, project)),
    async (now) => addInterceptor(await findApplication(now, project)),
    async (now, { logger }) =>
      configureRouter(await findApplication(now, project), (message) => logger.warn(message)),
  ]);
}
