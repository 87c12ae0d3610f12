import { on, once } from "node:events";
import { WebSocket } from "ws";

/** Speaks graphql-ws message by message. A connection that is refused has `closed`, and no `acknowledged`. */
export async function openSocket(url, { params, headers } = {}) {
  const socket = new WebSocket(url.replace("http", "ws"), "graphql-transport-ws", { headers });
  const messages = on(socket, "message");
  const closed = new Promise((resolve) => socket.on("close", (code, reason) => resolve({ code, reason: `${reason}` })));
  await once(socket, "open");
  const send = (message) => socket.send(JSON.stringify(message));
  const next = async () => JSON.parse((await messages.next()).value[0]);
  send({ type: "connection_init", payload: params });
  const acknowledged = (await Promise.race([next(), closed])).type === "connection_ack";
  let operations = 0;
  const start = (query, variables) => send({ id: `${++operations}`, type: "subscribe", payload: { query, variables } });
  return {
    socket,
    acknowledged,
    closed,
    start,
    /** The next message of any operation, as `{ data, errors }`. */
    async result() {
      let message = await next();
      while (message.type === "complete") message = await next();
      return message.type === "error" ? { errors: message.payload } : message.payload;
    },
  };
}
