import { once } from "node:events";
import { connect, createServer } from "node:net";

/** Stands between a client and a test's server, at an address that outlives restarts, and breaks connections. */
export async function faultyProxy(api) {
  const sockets = new Set();
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  const server = createServer((client) => {
    if (proxy.isDown) return client.destroy();
    const upstream = connect(Number(new URL(api.url).port), "127.0.0.1");
    for (const socket of [client, upstream]) {
      sockets.add(socket);
      socket.on("error", () => {}).on("close", () => sockets.delete(socket));
    }
    client.on("close", () => upstream.destroy()).pipe(upstream);
    upstream.on("close", () => client.end());
    upstream.on("data", (bytes) => (proxy.cutsAt?.(String(bytes)) ? cut() : client.write(bytes)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const proxy = {
    url: `http://127.0.0.1:${server.address().port}/graphql`,
    isDown: false,
    /** Sees each piece of a response, and says whether to lose it with the connection. */
    cutsAt: null,
    cut,
    close() {
      cut();
      server.close();
    },
  };
  return proxy;
}
