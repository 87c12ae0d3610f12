import { authorization, refusal } from "./credentials.js";

export async function download(url: string, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url, { headers: authorization(), signal }).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  if (response.ok) return new Uint8Array(await response.arrayBuffer());
  const body = await response.json().catch(() => null);
  const message = body?.errors?.[0]?.message ?? `The server answered with the status ${response.status}.`;
  if (response.status === 401) refusal.set(message);
  throw new Error(message);
}
