import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A relay to the server that can be cut, while the server itself goes on taking reveals. */
export async function cuttableLine({ hostname, port }) {
  const sockets = new Set();
  let isCut = false;
  const relay = createServer((near) => {
    if (isCut) return near.destroy();
    const far = connect(Number(port), hostname);
    for (const socket of [near, far]) sockets.add(socket.on("error", () => socket.destroy()));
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
  return { url: `http://${hostname}:${relay.address().port}`, setCut };
}
