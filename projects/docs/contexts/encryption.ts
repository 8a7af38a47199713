export declare class KeyApi {
  keysOf(user: string | null): Promise<Uint8Array[]>;
}
