import { authorization } from "./credentials.js";

export async function download(url: string, signal: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url, { headers: authorization(), signal });
  if (response.ok) return new Uint8Array(await response.arrayBuffer());
  const body = await response.json().catch(() => null);
  throw new Error(body?.errors?.[0]?.message ?? `The server answered with the status ${response.status}.`);
}
