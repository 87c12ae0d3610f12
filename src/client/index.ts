/** `foresolve/client`. All that is exported here is promised for ever. */

export { Refusal } from "../core/model/refusal.js";
export { apolloCacheSettings, graphcacheSettings } from "./cache-settings.js";
export type { ConnectionState } from "./retries.js";
export { type Message, type SubscribeOptions, subscribe } from "./subscribe.js";
