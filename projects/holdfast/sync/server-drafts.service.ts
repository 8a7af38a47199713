import { HttpClient } from '@angular/common/http';
import {
  computed,
  DestroyRef,
  effect,
  inject,
  Injectable,
  Injector,
  NgZone,
  runInInjectionContext,
  Signal,
  untracked,
} from '@angular/core';
import { ɵEngine, ɵkeyOf, ɵPage } from 'ngx-holdfast';
import { Replica, SyncStatus } from 'ngx-holdfast/storage';
import { HttpDraftServer } from './http-draft-server';
import { SERVER_DRAFTS } from './options';

const POLL_INTERVAL_MS = 30_000;

/** How the current user's drafts stand with the server. It needs `withServerDrafts()`. */
@Injectable({ providedIn: 'root' })
export class ServerDraftsService {
  private readonly options = inject(SERVER_DRAFTS);
  private readonly engine = inject(ɵEngine);
  private readonly page = inject(ɵPage);
  private readonly zone = inject(NgZone);
  private readonly injector = inject(Injector);
  private readonly workspace = this.engine.workspace;
  private readonly cell = this.workspace.environment.createCell();
  private readonly keys = this.options.tasks?.map(ɵkeyOf);
  private readonly isEnabled = computed(() =>
    runInInjectionContext(this.injector, this.options.enabled ?? (() => true)),
  );
  private replica?: Replica;
  private destroyed = false;

  /** Whether the server has this tab's work. Whether this device has it is `TasksStateService.status`. */
  readonly status: Signal<SyncStatus> = computed(() => {
    this.cell.read();
    this.engine.tasks();
    return this.replica?.status ?? (this.isWanted() ? 'syncing' : 'off');
  });

  constructor() {
    const { engine, page } = this;
    if (!page.window) return;
    effect(() => {
      this.isWanted();
      this.cell.read();
      untracked(() => this.followUser());
    });
    engine.statusListeners.add(() => {
      // An effect is too late for this: the next request may already carry the next user's login.
      if (this.replica?.scope !== this.workspace.scope) this.stop();
      this.replica?.followTabs();
    });
    engine.catchUp = (keys) => {
      const isSynced = keys.some((key) => this.includes(key));
      return isSynced && this.replica ? this.exchange() : undefined;
    };
    const catchUp = () => void this.replica?.catchUp();
    effect(() => {
      if (!engine.users.hasExpired())
        untracked(() => this.replica?.status === 'unauthorized' && catchUp());
    });
    page.on('online', catchUp);
    page.on('visibilitychange', () =>
      this.isHidden() ? void this.workspace.flush().then(() => this.replica?.sendNow()) : catchUp(),
    );
    inject(DestroyRef).onDestroy(() => {
      this.destroyed = true;
      this.stop();
    });
  }

  /**
   * Sends what is waiting and fetches what is new, now. Call it when a notification says that
   * another device has written, after a new login, and before signing out. Resolves to the status
   * that follows, and never rejects.
   */
  async sync(): Promise<SyncStatus> {
    const status = await this.exchange();
    this.engine.users.expectSignOut();
    return status;
  }

  private exchange(): Promise<SyncStatus> {
    return this.zone.runOutsideAngular(() =>
      untracked(async () => {
        await this.workspace.flush();
        this.followUser();
        await this.replica?.retry();
        return this.status();
      }),
    );
  }

  private includes(key: string): boolean {
    return this.keys?.some((each) => `${key}/`.startsWith(`${each}/`)) ?? true;
  }

  private isWanted(): boolean {
    return !!this.page.window && this.workspace.track().scope.user !== null && this.isEnabled();
  }

  private followUser(): void {
    if (this.destroyed || !this.isWanted()) return this.stop();
    if (this.replica) return;
    const { workspace } = this;
    const { url = '/api/drafts', pollInterval = POLL_INTERVAL_MS } = this.options;
    const user = workspace.scope.user as string;
    const server = new HttpDraftServer(this.injector.get(HttpClient), url.replace(/\/$/, ''), user);
    this.zone.runOutsideAngular(() => {
      this.replica = new Replica(workspace, server, {
        pollInterval,
        includes: (key) => this.includes(key),
        isHidden: () => this.isHidden(),
        statusChanged: () => this.cell.changed(),
      });
      void this.replica.catchUp();
    });
    this.cell.changed();
  }

  private stop(): void {
    if (!this.replica) return;
    this.replica.stop();
    this.replica = undefined;
    this.cell.changed();
  }

  private isHidden(): boolean {
    return this.page.window?.document.visibilityState === 'hidden';
  }
}
