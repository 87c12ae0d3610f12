import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";

/** The console names instances in the query string, so these are all of its paths. */
const VIEWS = ["/", "/new", "/instance", "/live", "/what-if", "/history"];
const FOLDER = new URL("../../../dist/console/", import.meta.url);

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

const GUARDS = {
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-opener-policy": "same-origin",
};

interface ConsoleFile {
  readonly headers: OutgoingHttpHeaders;
  readonly plain: Buffer;
  gzipped?: Buffer;
}

let files: Map<string, ConsoleFile> | undefined;

/** Answers a request for one of the console's views or assets, and tells whether it was one. They hold no data. */
export function serveConsole({ method, url = "", headers }: IncomingMessage, response: ServerResponse): boolean {
  const path = url.split("?")[0];
  if ((method !== "GET" && method !== "HEAD") || !(VIEWS.includes(path) || path.startsWith("/assets/"))) return false;
  files ??= readFiles();
  const file = files.get(path);
  if (!file) return false;
  const packs = /\bgzip\b/.test(headers["accept-encoding"] ?? "");
  if (packs) file.gzipped ??= gzipSync(file.plain);
  const body = (packs && file.gzipped) || file.plain;
  response.writeHead(200, {
    ...file.headers,
    "content-length": body.length,
    ...(packs && { "content-encoding": "gzip" }),
  });
  response.end(body);
  return true;
}

/** By the path that each is served at. A request only ever picks from these, and never names a file on disk. */
function readFiles(): Map<string, ConsoleFile> {
  try {
    const page = readFile("index.html", "no-cache");
    const assets = readdirSync(new URL("assets", FOLDER)).map(
      (name) => [`/assets/${name}`, readFile(`assets/${name}`, "public, max-age=31536000, immutable")] as const,
    );
    return new Map([...VIEWS.map((path) => [path, page] as const), ...assets]);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return new Map();
    throw error;
  }
}

function readFile(name: string, caching: string): ConsoleFile {
  const type = CONTENT_TYPES[extname(name)] ?? "application/octet-stream";
  return {
    headers: {
      ...GUARDS,
      "content-security-policy": policyFor(name),
      "content-type": type,
      "cache-control": caching,
      vary: "accept-encoding",
    },
    plain: readFileSync(new URL(name, FOLDER)),
  };
}

/** A script's own policy counts only where it runs as a worker. The solver's compiles WebAssembly; the page may not. */
function policyFor(name: string): string {
  const scripts = extname(name) === ".js" ? "'self' 'wasm-unsafe-eval'" : "'self'";
  return (
    `default-src 'none'; script-src ${scripts}; style-src 'self'; img-src 'self'; connect-src 'self'; ` +
    "worker-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
  );
}
