import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import type { App } from "../app/app.js";
import { type Download, downloadNamedBy, findDownload } from "../app/downloading.js";
import { refusalFor } from "../app/refusal-for.js";
import type { RefusalCode } from "../core/refusal.js";
import type { Viewer } from "../domain/viewer.js";
import { chunksOf } from "../store/chunks.js";

const STATUSES: Partial<Record<RefusalCode, number>> = { NOT_FOUND: 404, FORBIDDEN: 403, UNAVAILABLE: 503 };

/** Answers a request under /files/, from the viewer's workspace alone. It never rejects. */
export async function serveDownload(
  app: App,
  viewer: Viewer,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  response.setHeader("x-content-type-options", "nosniff");
  if (request.method !== "GET" && request.method !== "HEAD") {
    return refuse(response.setHeader("allow", "GET, HEAD"), 405, "BAD_USER_INPUT", "a file is fetched with GET");
  }
  try {
    await send(await findDownload(app, viewer, downloadNamedBy(request.url ?? "")), request, response);
  } catch (error) {
    if (response.headersSent) return void response.destroy();
    const refusal = refusalFor(error);
    if (refusal) return refuse(response, STATUSES[refusal.code] ?? 400, refusal.code, refusal.message);
    app.logger.error({ err: error }, "A download failed");
    refuse(response, 500, "INTERNAL_SERVER_ERROR", "something went wrong in the server; its log has the details");
  }
}

async function send(download: Download, request: IncomingMessage, response: ServerResponse): Promise<void> {
  // A browser may keep the file, but asks each time, so that the right to read it is checked each time.
  const caching = { etag: `"${download.sha256}"`, "cache-control": "private, no-cache" };
  if (request.headers["if-none-match"]?.includes(caching.etag)) return void response.writeHead(304, caching).end();
  const name = `${download.instance.replace(/[^A-Za-z0-9-]+/g, "_")}.${download.kind}`;
  response.writeHead(200, {
    ...caching,
    "content-type": "application/octet-stream",
    "content-length": download.bytes,
    "content-disposition": `attachment; filename="${name}"`,
    "content-security-policy": "default-src 'none'; sandbox",
    "cross-origin-resource-policy": "same-origin",
  });
  if (request.method === "HEAD") return void response.end();
  await pipeline(function* () {
    for (const piece of download.pieces) for (const { bytes } of chunksOf(piece)) yield bytes;
  }, response);
}

function refuse(response: ServerResponse, status: number, code: string, message: string): void {
  response
    .writeHead(status, { "content-type": "application/json", "cache-control": "no-store" })
    .end(JSON.stringify({ errors: [{ message, extensions: { code } }] }));
}
