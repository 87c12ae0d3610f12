import type { IncomingMessage, ServerResponse } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

/** The console names instances in the query string, so these are all of its paths. */
const VIEWS = ["/", "/new", "/instance", "/live", "/what-if", "/plan", "/contingencies", "/history", "/revise"];

const NOT_FOUND_PAGE = `<!doctype html>
<html lang="en">
  <meta name="viewport" content="width=device-width, initial-scale=1" />
  <meta name="color-scheme" content="light dark" />
  <title>Not found · Foresolve</title>
  <main>
    <h1>There is no such page</h1>
    <p>Go to <a href="/">the console</a>, or try the API at <a href="/graphql">/graphql</a>.</p>
  </main>
</html>
`;

// Without `dev`, sirv lists the folder once, and a build beside a running server would leave it opening files that are gone.
const serveFile = sirv(fileURLToPath(new URL("../../../dist/console", import.meta.url)), {
  dev: true,
  single: true,
  ignores: "^/assets/",
  gzip: true,
  setHeaders: setPageHeaders,
});

/** Answers with one of the console's views or assets, or a browser with a page that says there is none. Tells whether it did. */
export function servePage(path: string, request: IncomingMessage, response: ServerResponse): boolean {
  if (request.method !== "GET" && request.method !== "HEAD") return false;
  // The files are small, and sirv throws at a range that ends before it starts.
  request.headers.range = undefined;
  if (VIEWS.includes(path) || path.startsWith("/assets/")) serveFile(request, response, () => {});
  if (!response.headersSent && request.headers.accept?.includes("text/html")) {
    setPageHeaders(response, "/");
    response.writeHead(404, { "content-type": "text/html; charset=utf-8" }).end(NOT_FOUND_PAGE);
  }
  return response.headersSent;
}

function setPageHeaders(response: ServerResponse, path: string): void {
  // A script's own policy counts only where it runs as a worker. The solver's compiles WebAssembly; the page may not.
  const scripts = path.endsWith(".js") ? "'self' 'wasm-unsafe-eval'" : "'self'";
  response
    .setHeader(
      "content-security-policy",
      `default-src 'none'; script-src ${scripts}; style-src 'self'; img-src 'self'; connect-src 'self'; ` +
        "worker-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    )
    .setHeader("cache-control", path.startsWith("/assets/") ? "public, max-age=31536000, immutable" : "no-cache")
    .setHeader("x-content-type-options", "nosniff")
    .setHeader("referrer-policy", "no-referrer")
    .setHeader("cross-origin-opener-policy", "same-origin");
}
