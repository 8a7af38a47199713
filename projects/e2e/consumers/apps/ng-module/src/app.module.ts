import { HTTP_INTERCEPTORS, provideHttpClient, withInterceptorsFromDi } from '@angular/common/http';
import { ErrorHandler, NgModule } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { BrowserModule } from '@angular/platform-browser';
import { StateRecoveryInterceptor, StateRecoveryModule } from 'ngx-holdfast';
import { App } from './app';
import { Crew } from './crew';
import { Forms } from './forms';
import { ReportingErrorHandler } from './reporting-error-handler';

@NgModule({
  declarations: [App],
  imports: [
    BrowserModule,
    Crew,
    Forms,
    FormsModule,
    StateRecoveryModule.forRoot({ appId: 'ng-module' }),
  ],
  providers: [
    provideHttpClient(withInterceptorsFromDi()),
    { provide: HTTP_INTERCEPTORS, useClass: StateRecoveryInterceptor, multi: true },
    { provide: ErrorHandler, useClass: ReportingErrorHandler },
  ],
  bootstrap: [App],
})
export class AppModule {}
