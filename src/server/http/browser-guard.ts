import type { IncomingMessage, ServerResponse } from "node:http";
import { Refusal } from "../../core/model/refusal.js";
import type { Settings } from "../settings.js";

const LOOPBACK_HOST = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;
const SENT_BY_ANY_FORM = /^\s*(multipart\/form-data|application\/x-www-form-urlencoded|text\/plain)/i;

/** `host` is as a URL has it, with or without a port. */
export function isLoopback(host: string): boolean {
  return LOOPBACK_HOST.test(host);
}

/**
 * A server that asks for no credentials trusts whatever reaches it on loopback, and any web page can make a browser
 * send something there. A link from anywhere may still open a page, since that does nothing and shows the linker nothing.
 */
export function refuseForeign(
  request: IncomingMessage,
  { credentials, allowedOrigins }: Settings,
  isPage = false,
): void {
  const { method, headers } = request;
  const { host = "", origin, "sec-fetch-site": site } = headers;
  // A foreign name that resolves to this machine makes a foreign page look like one of ours.
  if (!credentials && !isLoopback(host)) refuse("the Host header must name this machine's loopback address");
  if (origin !== undefined) {
    const isOwn = site === "same-origin" || origin === `http://${host}` || origin === `https://${host}`;
    if (!isOwn && !allowedOrigins.includes(origin)) refuse("this origin is not in FORESOLVE_ALLOWED_ORIGINS");
  } else if (site === "cross-site" || site === "same-site") {
    if (!isPage || headers["sec-fetch-dest"] !== "document") refuse("requests from other sites are not allowed");
  }
  if (credentials || method !== "POST" || "x-graphql-yoga-csrf" in headers) return;
  if (SENT_BY_ANY_FORM.test(headers["content-type"] ?? "")) {
    refuse("a multipart or form request needs the header x-graphql-yoga-csrf");
  }
}

/** Lets the pages of allowed origins read answers, refusals included. Tokens are no cookies, so none are allowed. */
export function allowOrigin(request: IncomingMessage, response: ServerResponse, { allowedOrigins }: Settings): void {
  if (allowedOrigins.length === 0) return;
  const { origin, "access-control-request-headers": wanted } = request.headers;
  response.setHeader("vary", "origin");
  if (origin === undefined || !allowedOrigins.includes(origin)) return;
  response.setHeader("access-control-allow-origin", origin);
  response.setHeader("access-control-expose-headers", "*");
  if (request.method !== "OPTIONS") return;
  response.setHeader("access-control-allow-methods", "GET, HEAD, POST");
  response.setHeader("access-control-max-age", "600");
  if (wanted) response.setHeader("access-control-allow-headers", wanted);
}

function refuse(reason: string): never {
  throw new Refusal("FORBIDDEN", reason);
}
