import type { Server } from "node:http";
import type { Socket } from "node:net";

/**
 * Browsers and pools open connections ahead of need. Node does not count one as idle until it has carried a request,
 * so it would hold up a stop. This gives a function that closes all on which nothing has come.
 */
export function watchUnusedConnections(server: Server): () => void {
  const open = new Set<Socket>();
  server.on("connection", (socket) => {
    open.add(socket);
    socket.once("close", () => open.delete(socket));
  });
  return () => {
    for (const socket of open) if (socket.bytesRead === 0) socket.destroy();
  };
}
