import type { IncomingMessage } from "node:http";

const LOOPBACK_HOST = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;
const SENT_BY_ANY_FORM = /^\s*(multipart\/form-data|application\/x-www-form-urlencoded|text\/plain)/i;

/**
 * A server that asks for no credentials trusts whatever reaches it on loopback, and any web page can make a
 * browser send something there. Gives the reason to refuse such a request, or null.
 */
export function foreignRequestFault({ method, headers }: IncomingMessage): string | null {
  const { host = "", origin } = headers;
  if (!LOOPBACK_HOST.test(host)) return "the Host header must name this machine's loopback address";
  if (origin !== undefined && origin !== `http://${host}`) return "requests from other origins are not allowed";
  if (
    method === "POST" &&
    SENT_BY_ANY_FORM.test(headers["content-type"] ?? "") &&
    !("x-graphql-yoga-csrf" in headers)
  ) {
    return "a multipart or form request needs the header x-graphql-yoga-csrf";
  }
  return null;
}
