import type { Server } from "node:http";
import { type ExecutionArgs, type ExecutionResult, GraphQLError } from "graphql";
import { useServer } from "graphql-ws/use/ws";
import type { Logger } from "pino";
import { WebSocketServer } from "ws";
import { foreignRequestFault } from "./browser-guard.js";
import { maskError } from "./mask-errors.js";
import type { Settings } from "./settings.js";
import type { Yoga } from "./yoga.js";

type Enveloped = ReturnType<Yoga["getEnveloped"]>;

/** graphql-ws at /graphql. Each operation passes through Yoga's plugins, as one over HTTP does. */
export function serveWebSockets(
  server: Server,
  yoga: Yoga,
  settings: Settings,
  logger: Logger,
): { close(): Promise<void> } {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: settings.bodyBytes });
  server.on("upgrade", (request, socket, head) => {
    if (request.url?.split("?")[0] === yoga.graphqlEndpoint && !foreignRequestFault(request)) {
      sockets.handleUpgrade(request, socket, head, (webSocket) => sockets.emit("connection", webSocket, request));
    } else {
      socket.on("error", () => socket.destroy()).end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    }
  });

  const closings = new WeakMap<object, AbortController>();
  const envelopedOf = (args: ExecutionArgs): Enveloped => args.rootValue as Enveloped;
  const protocol = useServer(
    {
      onConnect: (connection) => void closings.set(connection, new AbortController()),
      onClose: (connection) => closings.get(connection)?.abort(),
      onSubscribe: async (connection, _, params) => {
        try {
          const enveloped = yoga.getEnveloped({ params, closed: closings.get(connection)?.signal });
          const document = enveloped.parse(params.query);
          const errors = enveloped.validate(enveloped.schema, document);
          if (errors.length > 0) return errors;
          const { operationName, variables: variableValues } = params;
          const contextValue = await enveloped.contextFactory();
          return {
            schema: enveloped.schema,
            document,
            operationName,
            variableValues,
            contextValue,
            rootValue: enveloped,
          };
        } catch (error) {
          return [error instanceof GraphQLError ? error : maskError(error, logger)];
        }
      },
      execute: (args) => envelopedOf(args).execute(args) as Promise<ExecutionResult>,
      subscribe: (args) => envelopedOf(args).subscribe(args),
    },
    sockets,
  );
  return { close: async () => protocol.dispose() };
}
