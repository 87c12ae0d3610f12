import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";

/** That of a proxy or client, where it is plain enough to log. A counter would show how busy other workspaces are. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers["x-request-id"];
  return typeof given === "string" && /^[\w.:-]{1,64}$/.test(given) ? given : randomUUID();
}
