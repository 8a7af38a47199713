import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationConfig, inject } from '@angular/core';
import {
  provideRouter,
  withComponentInputBinding,
  withInMemoryScrolling,
  withRouterConfig,
} from '@angular/router';
import {
  provideStateRecovery,
  stateRecoveryInterceptor,
  withEncryption,
  withErrorBanner,
  withStaleDeploymentReload,
} from 'ngx-holdfast';
import { socketIoTransport, withLiveUpdates } from 'ngx-holdfast/live';
import { withLocales } from 'ngx-holdfast/locales';
import { routes } from './app.routes';
import { blogDrafts } from './blog/blog-drafts';
import { LIVE_PATH } from './blog/live/typing';
import { Session } from './blog/session';
import { startSettings } from './start-settings';

export const appConfig: ApplicationConfig = {
  providers: [
    provideStateRecovery(
      {
        appId: 'showcase',
        restore: startSettings.ask.get() ? 'ask' : 'auto',
        user: () => inject(Session).user,
      },
      withErrorBanner(),
      withLocales({ locale: () => new URLSearchParams(location.search).get('lang') }),
      withStaleDeploymentReload(),
      blogDrafts,
      withLiveUpdates(
        socketIoTransport({ client: () => import('socket.io-client'), url: LIVE_PATH }),
      ),
      ...(startSettings.encrypt.get() ? [withEncryption({ readPlain: true })] : []),
    ),
    provideHttpClient(withInterceptors([stateRecoveryInterceptor])),
    provideRouter(
      routes,
      withComponentInputBinding(),
      withInMemoryScrolling({ scrollPositionRestoration: 'enabled' }),
      withRouterConfig({ canceledNavigationResolution: 'computed' }),
    ),
  ],
};
