import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import type { App } from "../../app/app.js";
import { type Download, downloadNamedBy, findDownload } from "../../app/revisions/downloading.js";
import type { Viewer } from "../../domain/viewer.js";
import { chunksOf } from "../../store/chunks.js";

/** Answers a request under /files/, from the viewer's workspace alone. A refusal is thrown before anything is sent. */
export async function serveDownload(
  app: App,
  viewer: Viewer,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  response.setHeader("x-content-type-options", "nosniff");
  if (request.method !== "GET" && request.method !== "HEAD") {
    return void response.writeHead(405, { allow: "GET, HEAD" }).end();
  }
  await send(await findDownload(app, viewer, downloadNamedBy(request.url ?? "")), request, response);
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
  // The pieces are in memory, so all that can fail is the client's connection.
  await pipeline(chunksIn(download), response).catch(() => response.destroy());
}

function* chunksIn({ pieces }: Download): Generator<Uint8Array> {
  for (const piece of pieces) for (const { bytes } of chunksOf(piece)) yield bytes;
}
