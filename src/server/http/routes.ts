import type { IncomingMessage, ServerResponse } from "node:http";
import type { App } from "../../app/app.js";
import { refusalFor } from "../../app/refusal-for.js";
import { Refusal } from "../../core/model/refusal.js";
import type { Viewer } from "../../domain/viewer.js";
import type { Authenticator } from "../auth/authenticator.js";
import { checkDeclaredBody } from "../limits/body-limit.js";
import type { RateLimiter } from "../limits/rate-limiter.js";
import type { Metrics } from "../metrics.js";
import type { Settings } from "../settings.js";
import { allowOrigin, refuseForeign } from "./browser-guard.js";
import { servePage } from "./console-files.js";
import { serveDownload } from "./downloads.js";
import { httpFormOf } from "./http-refusal.js";
import { maskError } from "./mask-errors.js";
import { requestIdOf } from "./request-id.js";
import type { Caller } from "./server-context.js";
import type { Yoga } from "./yoga.js";

/** What the transports share. */
export interface ServerParts {
  readonly app: App;
  readonly settings: Settings;
  readonly yoga: Yoga;
  readonly authenticator: Authenticator;
  readonly rateLimiter: RateLimiter;
  readonly metrics: Metrics;
  isStopping: boolean;
}

interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly requestId: string;
  /** Without the query string, which is never logged. */
  readonly path: string;
  viewer?: Viewer;
}

export async function handleRequest(
  services: ServerParts,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const exchange = { request, response, requestId: requestIdOf(request), path: request.url?.split("?")[0] ?? "" };
  const start = performance.now();
  response.setHeader("x-request-id", exchange.requestId);
  if (services.isStopping) response.setHeader("connection", "close");
  response.on("close", () => record(services, exchange, start));
  try {
    await route(services, exchange);
  } catch (error) {
    fail(services.app, exchange, error);
  }
}

async function route(services: ServerParts, exchange: Exchange): Promise<unknown> {
  const { app, settings, yoga, authenticator, rateLimiter } = services;
  const { request, response, requestId, path } = exchange;
  if (path === "/healthz") return reply(response, 200, { status: "alive" });
  if (path === "/readyz") return readiness(services, response);

  const isApi = path === yoga.graphqlEndpoint;
  const isGraphiql = isApi && request.method === "GET" && request.headers.accept?.includes("text/html") === true;
  const isPage = isGraphiql || !(isApi || path === "/metrics" || path.startsWith("/files/"));
  allowOrigin(request, response, settings);
  refuseForeign(request, settings, isPage);
  if (request.method === "OPTIONS") return response.writeHead(204).end();
  if (path === "/metrics") return services.metrics.serve(request, response, settings);

  // Pages hold no workspace's data, and need no token.
  if (isGraphiql) return yoga(request, response, { requestId } as Caller);
  if (isPage && servePage(path, request, response)) return undefined;
  if (isPage) throw new Refusal("NOT_FOUND", "there is nothing here: the API is at /graphql");

  const grant = await authenticator.identify(request.headers.authorization);
  const { viewer } = grant;
  exchange.viewer = viewer;
  rateLimiter.charge(viewer);
  if (!isApi) return serveDownload(app, viewer, request, response);
  checkDeclaredBody(request, viewer, settings);
  if (request.headers.expect) response.writeContinue();
  return yoga(request, response, { grant, requestId });
}

async function readiness({ app, isStopping }: ServerParts, response: ServerResponse): Promise<void> {
  if (isStopping) return reply(response, 503, { status: "stopping" });
  if (await app.store.database.isReady()) reply(response, 200, { status: "ready" });
  else reply(response, 503, { status: "the database is unavailable" });
}

function fail({ logger }: App, { response, requestId }: Exchange, error: unknown): void {
  const errors = [maskError(error, logger, requestId)];
  const refusal = refusalFor(error);
  const { status, headers } = refusal ? httpFormOf(refusal) : { status: 500, headers: {} };
  if (response.headersSent) response.destroy();
  else reply(response, status, { errors }, headers);
}

function record(
  { app, metrics }: ServerParts,
  { request, response, requestId, path, viewer }: Exchange,
  start: number,
): void {
  const status = response.statusCode;
  metrics.responded(status);
  const level = status === 401 || status === 403 ? "info" : status === 500 ? "warn" : "debug";
  if (!app.logger.isLevelEnabled(level)) return;
  const milliseconds = Math.round(performance.now() - start);
  const { actor, workspace } = viewer ?? {};
  app.logger[level](
    { requestId, method: request.method, path, status, milliseconds, workspace, actor },
    "Answered a request",
  );
}

function reply(response: ServerResponse, status: number, body: unknown, headers?: Record<string, string>): void {
  response
    .writeHead(status, { "content-type": "application/json", "cache-control": "no-store", ...headers })
    .end(JSON.stringify(body));
}
