import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Connection, request } from "../../client/request.js";
import { badInput, Refusal } from "../../core/model/refusal.js";
import type { ServerFlags, WriteFlags } from "../flags/options.js";

const PAUSES_MILLISECONDS = [200, 1000];

/** `--url` names the server or its API. */
export function connectionOf({ url: text, token }: ServerFlags): Connection {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol)) throw badInput("--url must start with http:// or https://");
  if (url.username || url.password) throw badInput("--url takes no credentials: use --token");
  url.pathname = url.pathname.replace(/(\/graphql)?\/?$/, "/graphql");
  return { url, token };
}

/** A write whose answer is lost may have been recorded, so each has an idempotency key and is simply sent again. */
export async function write<Data>(flags: ServerFlags & WriteFlags, query: string, fields: object): Promise<Data> {
  const { note, idempotencyKey = randomUUID() } = flags;
  const variables = { input: withUploads({ ...fields, note, idempotencyKey }) };
  try {
    return await send(flags, query, variables);
  } catch (error) {
    if (!isUnavailable(error)) throw error;
    throw new Refusal(error.code, `${error.message}; to try again safely, add --idempotency-key ${idempotencyKey}`);
  }
}

/** For an operation that is safe to repeat: it is tried a few times while the server is unavailable. */
export async function send<Data>(flags: ServerFlags, query: string, variables: Record<string, unknown>): Promise<Data> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await request(connectionOf(flags), { query, variables });
    } catch (error) {
      if (!isUnavailable(error) || attempt === PAUSES_MILLISECONDS.length) throw error;
      await sleep(PAUSES_MILLISECONDS[attempt]);
    }
  }
}

function isUnavailable(error: unknown): error is Refusal {
  return error instanceof Refusal && error.code === "UNAVAILABLE";
}

export function withUploads(value: unknown): unknown {
  if (value?.constructor !== Object) return value;
  const { name, bytes, ...options } = value as Record<string, unknown>;
  if (bytes instanceof Uint8Array)
    return { upload: new File([bytes as Uint8Array<ArrayBuffer>], String(name)), ...options };
  return Object.fromEntries(Object.entries(value).map(([field, inner]) => [field, withUploads(inner)]));
}
