import { Server } from 'node:http';
import { Host as Shared } from './shared';

/** The part of `@microsoft/signalr` that the page uses. The package is not installed here. */
export declare class HubConnectionBuilder {
  withUrl(url: string): this;
  build(): {
    on(method: string, handler: (...args: never[]) => unknown): void;
    onclose(callback: (error?: Error) => void): void;
    start(): Promise<void>;
    stop(): Promise<void>;
    invoke<Result>(method: string, ...args: unknown[]): Promise<Result>;
  };
}

export declare const httpServer: Server;
export declare const note: { text: string };
export declare const sessions: { userIdOf(request: Request): Promise<string | undefined> };

export interface Host extends Shared {
  show(order: { id: number; status: string }): void;
}
