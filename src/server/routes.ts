import type { IncomingMessage, ServerResponse } from "node:http";
import type { App } from "../app/app.js";
import { LOCAL_VIEWER } from "../domain/viewer.js";
import { foreignRequestFault } from "./browser-guard.js";
import { serveDownload } from "./downloads.js";
import type { Yoga } from "./yoga.js";

export function route(app: App, yoga: Yoga, request: IncomingMessage, response: ServerResponse): unknown {
  const path = request.url?.split("?")[0];
  if (path === "/healthz") return reply(response, 200, { status: "alive" });
  if (path === "/readyz") return readiness(app, response);
  const fault = foreignRequestFault(request);
  if (fault) return reply(response, 403, { errors: [{ message: fault, extensions: { code: "FORBIDDEN" } }] });
  if (path === yoga.graphqlEndpoint) return yoga(request, response);
  if (path?.startsWith("/files/")) return serveDownload(app, LOCAL_VIEWER, request, response);
  if (path === "/") return response.writeHead(302, { location: yoga.graphqlEndpoint }).end();
  return reply(response, 404, { errors: [{ message: "there is nothing here: the API is at /graphql" }] });
}

async function readiness(app: App, response: ServerResponse): Promise<void> {
  const [head] = await Promise.allSettled([app.store.log.head()]);
  if (head.status === "fulfilled") reply(response, 200, { status: "ready" });
  else reply(response, 503, { status: "the database is unavailable" });
}

function reply(response: ServerResponse, status: number, body: unknown): void {
  response
    .writeHead(status, { "content-type": "application/json", "cache-control": "no-store" })
    .end(JSON.stringify(body));
}
