import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";

/** Sends exactly these headers, which `fetch` does not, and leaves the body to `send`. */
export async function rawRequest(url, { method = "GET", headers = {}, send = (sending) => sending.end() } = {}) {
  const sending = request(url, { method, headers, agent: false });
  send(sending);
  const [response] = await once(sending, "response");
  const body = await text(response);
  sending.on("error", () => {}).destroy();
  return { status: response.statusCode, headers: response.headers, body };
}
