import { createServer, IncomingMessage, type RequestListener, type Server, type ServerResponse } from "node:http";
import type { Socket } from "node:net";

const HEADERS_MILLISECONDS = 60_000;

/**
 * Node takes every request that offers an upgrade away from HTTP, and version 20 lets no server decline.
 * This one declines all but WebSocket, so that a client that offers h2c, as Java's does, is served over HTTP/1.1.
 */
class WebSocketOrPlainRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && (this.method === "CONNECT" || this.headers.upgrade?.toLowerCase() === "websocket");
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** A request may take any time. A connection is closed once it has been silent for `idleSeconds` with no answer due. */
export function createHttpServer(idleSeconds: number, handle: RequestListener): Server {
  const idle = Math.ceil(idleSeconds * 1000);
  const listener: RequestListener = (request, response) => {
    cutOffIfStalled(request, response, idle);
    handle(request, response);
  };
  const options = {
    IncomingMessage: WebSocketOrPlainRequest,
    keepAliveTimeout: idle,
    requestTimeout: 0,
    // This also counts on a connection that has not been used yet.
    headersTimeout: Math.max(idle, HEADERS_MILLISECONDS),
  };
  // A client that asks before it sends a body is told to go on only once it has been let in.
  return createServer(options, listener).on("checkContinue", listener).setTimeout(idle);
}

function cutOffIfStalled(request: IncomingMessage, response: ServerResponse, idle: number): void {
  const cutOff = (): void => {
    if (!request.complete) request.socket.destroy();
  };
  // With a listener here, Node leaves the connection open while the silence is the server's own.
  response.on("timeout", cutOff);
  // The rest of a refused body is read only to be thrown away, so it may not go on for ever.
  response.on("finish", () => request.complete || setTimeout(cutOff, idle).unref());
}

/**
 * Browsers and pools open connections ahead of need. Node does not count one as idle until it has carried a request,
 * so it would hold up a stop. This gives a function that closes all on which nothing has come.
 */
export function watchUnusedConnections(server: Server): () => void {
  const open = new Set<Socket>();
  server.on("connection", (socket) => {
    open.add(socket);
    socket.once("close", () => open.delete(socket));
  });
  return () => {
    for (const socket of open) if (socket.bytesRead === 0) socket.destroy();
  };
}
