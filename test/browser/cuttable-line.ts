import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A relay to the server that can be cut, or lose only the answers, while the server itself goes on taking reveals. */
export async function cuttableLine({ hostname, port }) {
  const sockets = new Set();
  let [isCut, losesAnswers] = [false, false];
  const relay = createServer((near) => {
    if (isCut) return near.destroy();
    const far = connect(Number(port), hostname);
    for (const socket of [near, far]) sockets.add(socket.on("error", () => socket.destroy()));
    far.on("data", (bytes) => losesAnswers && bytes.includes("HTTP/1.1 200") && near.destroy());
    near.pipe(far).pipe(near);
  });
  await once(relay.listen(0, hostname), "listening");
  const setCut = (cut) => {
    isCut = cut;
    if (cut) for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    setCut(true);
    relay.close();
  });
  const loseAnswers = (loses) => {
    losesAnswers = loses;
  };
  return { url: `http://${hostname}:${relay.address().port}`, setCut, loseAnswers };
}

/** What Chromium itself logs about a broken connection. */
export const BROKEN_CONNECTION = /WebSocket connection|net::ERR_/;

/** Holds back a page's requests for one operation, until the function that it gives is called. */
export async function holdBack(page, operation) {
  let release = null;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/graphql", async (route) => {
    if (route.request().postData()?.includes(`"operationName":"${operation}"`)) await released;
    await route.continue();
  });
  return release;
}
