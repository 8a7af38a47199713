import {
  HttpClient,
  HttpErrorResponse,
  HttpInterceptorFn,
  HttpResponse,
} from '@angular/common/http';
import { inject, Injectable, signal } from '@angular/core';
import { firstValueFrom, tap } from 'rxjs';

const CITIES = ['Tromsø', 'Valparaíso', 'Kraków'];

/** What goes wrong between a browser and a server, on request. */
@Injectable()
export class Mishaps {
  readonly losesNextAnswer = signal(false);

  private readonly http = inject(HttpClient);

  /** Changes an order on the server, behind the page's back. */
  async editAsColleague(id: number): Promise<void> {
    const url = `/odata/Orders(${id})`;
    const order = await firstValueFrom(this.http.get<{ ShipCity: string; Freight: number }>(url));
    const change = {
      ShipCity: CITIES[(CITIES.indexOf(order.ShipCity) + 1) % CITIES.length],
      Freight: Math.round(order.Freight) + 10,
    };
    await firstValueFrom(this.http.patch(url, change, { headers: { 'If-Match': '*' } }));
  }
}

/** Lets a batch reach the server, and throws the answer away. */
export const loseAnswers: HttpInterceptorFn = (request, next) => {
  const { losesNextAnswer } = inject(Mishaps);
  if (!request.url.endsWith('$batch') || !losesNextAnswer()) return next(request);
  losesNextAnswer.set(false);
  return next(request).pipe(
    tap((event) => {
      if (event instanceof HttpResponse) throw new HttpErrorResponse({ status: 0 });
    }),
  );
};
