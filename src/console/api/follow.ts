import { Store } from "./store.js";
export const isConnected = new Store(true);
export function follow(_request: unknown, _sink: unknown): { unsubscribe(): void } { return { unsubscribe() {} }; }
