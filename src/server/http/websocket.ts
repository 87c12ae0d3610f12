import { setMaxListeners } from "node:events";
import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { ExecutionArgs, ExecutionResult, GraphQLError } from "graphql";
import { CloseCode, type Context, type SubscribePayload } from "graphql-ws";
import { type Extra, useServer } from "graphql-ws/use/ws";
import { type WebSocket, WebSocketServer } from "ws";
import { Refusal } from "../../core/model/refusal.js";
import { setExpiryTimer } from "../auth/expiry-timer.js";
import { tokenExpired } from "../auth/token-verifier.js";
import { STALL_MILLISECONDS } from "../limits/subscribers.js";
import { refuseForeign } from "./browser-guard.js";
import { stopping } from "./http-refusal.js";
import { maskError } from "./mask-errors.js";
import { requestIdOf } from "./request-id.js";
import type { ServerParts } from "./routes.js";
import type { Caller } from "./server-context.js";
import type { Yoga } from "./yoga.js";

type Enveloped = ReturnType<Yoga["getEnveloped"]>;
type Connection = Context<Record<string, unknown> | undefined, Extra>;

const GOING_AWAY = 1001;
const TRY_AGAIN_LATER = 1013;

/** graphql-ws at /graphql. Each operation passes through Yoga's plugins, as one over HTTP does. */
export function serveWebSockets(server: Server, services: ServerParts): { close(): Promise<void>; terminate(): void } {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: services.settings.bodyBytes });
  server.on("upgrade", (request, socket, head) => upgrade(services, sockets, request, socket, head));
  sockets.on("headers", (headers, request) => headers.push(`x-request-id: ${requestIdOf(request)}`));

  const admitted = new Map<Connection, Caller>();
  const envelopedOf = (args: ExecutionArgs): Enveloped => args.rootValue as Enveloped;
  useServer(
    {
      // Keeps internal errors out of the reasons for closing.
      isProd: true,
      onConnect: async (connection) => {
        const caller = await admit(services, connection);
        if (caller) admitted.set(connection, caller);
        return caller !== null;
      },
      onClose: (connection) => void admitted.delete(connection),
      onSubscribe: (connection, _, params) => prepare(services, admitted.get(connection) as Caller, params),
      execute: (args) => envelopedOf(args).execute(args) as Promise<ExecutionResult>,
      subscribe: (args) => envelopedOf(args).subscribe(args),
    },
    sockets,
  );
  return {
    async close() {
      await Promise.all([...admitted.keys()].map((connection) => closeWhenIdle(connection, GOING_AWAY, stopping())));
      for (const socket of sockets.clients) closeNow(socket, GOING_AWAY, stopping());
    },
    terminate() {
      for (const socket of sockets.clients) socket.terminate();
    },
  };
}

function upgrade(
  services: ServerParts,
  sockets: WebSocketServer,
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer,
): void {
  const status = statusAgainst(services, request);
  if (status) {
    const destroy = (): unknown => socket.destroy();
    socket.on("error", destroy).end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`, destroy);
    return;
  }
  request.headers["x-request-id"] = requestIdOf(request);
  sockets.handleUpgrade(request, socket, head, (webSocket) => {
    // A client that reads no answers is not listened to, or they would pile up.
    webSocket.on("message", () => socket.writableNeedDrain && webSocket.pause());
    socket.on("drain", () => webSocket.resume());
    sockets.emit("connection", webSocket, request);
    // graphql-ws would print a client's bad frame as an internal error. The socket closes itself with the right code.
    webSocket.removeAllListeners("error").on("error", ({ message }) => {
      services.app.logger.info({ requestId: requestIdOf(request), reason: message }, "Closed a WebSocket");
    });
  });
}

function statusAgainst({ settings, yoga, isStopping }: ServerParts, request: IncomingMessage): string | null {
  try {
    refuseForeign(request, settings);
  } catch {
    return "403 Forbidden";
  }
  if (request.url?.split("?")[0] !== yoga.graphqlEndpoint) return "404 Not Found";
  return isStopping ? "503 Service Unavailable" : null;
}

/** Gives null where the connection was refused, or has gone. */
async function admit({ app, authenticator }: ServerParts, connection: Connection): Promise<Caller | null> {
  const { socket, request } = connection.extra;
  const { authorization, Authorization } = connection.connectionParams ?? {};
  const requestId = requestIdOf(request);
  try {
    const grant = await authenticator.identify(authorization ?? Authorization ?? request.headers.authorization);
    if (socket.readyState !== socket.OPEN) return null;
    const closing = new AbortController();
    setMaxListeners(0, closing.signal);
    const cancelTimer = setExpiryTimer(grant.expiresAt, () =>
      closeWhenIdle(connection, CloseCode.Forbidden, tokenExpired()),
    );
    socket.once("close", () => closing.abort()).once("close", cancelTimer);
    app.logger.debug({ requestId, workspace: grant.viewer.workspace, actor: grant.viewer.actor }, "Opened a WebSocket");
    return { grant, requestId, closed: closing.signal };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    app.logger.info({ requestId, code: error.code }, "Refused a WebSocket");
    closeNow(socket, error.code === "UNAVAILABLE" ? TRY_AGAIN_LATER : CloseCode.Forbidden, error);
    return null;
  }
}

async function prepare(
  services: ServerParts,
  caller: Caller,
  params: SubscribePayload,
): Promise<ExecutionArgs | GraphQLError[]> {
  try {
    if (services.isStopping) throw stopping();
    if (Date.now() >= caller.grant.expiresAt) throw tokenExpired();
    services.rateLimiter.charge(caller.grant.viewer);
    const enveloped = services.yoga.getEnveloped({ params, ...caller });
    const { schema } = enveloped;
    const document = enveloped.parse(params.query);
    const errors = enveloped.validate(schema, document);
    if (errors.length > 0) return errors;
    const { operationName, variables: variableValues } = params;
    const contextValue = await enveloped.contextFactory();
    return { schema, document, operationName, variableValues, contextValue, rootValue: enveloped };
  } catch (error) {
    return [maskError(error, services.app.logger, caller.requestId)];
  }
}

/** Lets the operations under way answer, unless the client has stopped reading. */
async function closeWhenIdle(connection: Connection, code: number, reason: Refusal): Promise<void> {
  const { socket } = connection.extra;
  const patience = Date.now() + STALL_MILLISECONDS;
  while (Object.keys(connection.subscriptions).length > 0 && (socket.bufferedAmount === 0 || Date.now() < patience)) {
    await sleep(20);
  }
  closeNow(socket, code, reason);
}

function closeNow(socket: WebSocket, code: number, refusal: Refusal): void {
  // A reason holds at most 123 bytes.
  socket.close(code, `${refusal.code}: ${refusal.message}`.replace(/[^ -~]/g, "?").slice(0, 123));
  setTimeout(() => socket.terminate(), STALL_MILLISECONDS).unref();
}
