import { HttpClient } from '@angular/common/http';
import { computed, inject, Injectable } from '@angular/core';
import { DraftsService, inBackground, ValueDefinition, ValuesService } from 'ngx-holdfast';
import { firstValueFrom } from 'rxjs';

const URL = '/api/session';
const USER: ValueDefinition<string | null> = { key: 'user', default: null };

/** A sign-in by name alone, as a demonstration. All tabs share it, as they share its cookie. */
@Injectable({ providedIn: 'root' })
export class Session {
  private readonly http = inject(HttpClient);
  private readonly values = inject(ValuesService);
  private readonly drafts = inject(DraftsService);

  /** The name of who is signed in, or `null`. The option `user` of `provideStateRecovery` follows it. */
  readonly user = computed(() => this.values.get(USER));

  async signIn(name: string): Promise<void> {
    await firstValueFrom(this.http.post(URL, { name }, { context: inBackground() }));
    // What was begun before, on any page, goes along.
    const adopt = [...new Set(this.drafts.list().map(({ key }) => key))];
    await this.drafts.setUser(name, { adopt });
    await this.values.set(USER, name);
  }

  async signOut(): Promise<void> {
    await firstValueFrom(this.http.delete(URL, { context: inBackground() }));
    await this.values.set(USER, null);
  }
}
