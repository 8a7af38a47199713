import { HttpClient } from '@angular/common/http';
import { ErrorHandler, inject, Injectable } from '@angular/core';
import { inBackground } from 'ngx-holdfast';

@Injectable()
export class ReportingErrorHandler implements ErrorHandler {
  private readonly http = inject(HttpClient);

  handleError(error: unknown): void {
    this.http.post('/api/errors', String(error), { context: inBackground() }).subscribe();
  }
}
