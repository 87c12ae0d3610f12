import { createYoga, type Plugin, type YogaServerInstance } from "graphql-yoga";
import type { App } from "../app/app.js";
import { LOCAL_VIEWER } from "../domain/viewer.js";
import type { Context } from "../graphql/context.js";
import { readHeadFirst } from "../graphql/head-cursor.js";
import { schema } from "../graphql/schema.js";
import { useBodyLimit } from "./body-limit.js";
import { GRAPHIQL_TABS } from "./graphiql-tabs.js";
import { maskError } from "./mask-errors.js";
import type { Settings } from "./settings.js";

/** What a WebSocket has in place of an HTTP request. */
export interface Transport {
  readonly closed?: AbortSignal;
}

export type Yoga = YogaServerInstance<Transport, Context>;

export function createApi(app: App, settings: Settings): Yoga {
  const useHeadFirst: Plugin<Context> = {
    onExecute: ({ args }) => readHeadFirst(args.document, args.contextValue)?.then(() => undefined),
  };
  return createYoga<Transport, Context>({
    schema,
    context: ({ request, closed }) => ({ app, viewer: LOCAL_VIEWER, signal: closed ?? request.signal }),
    plugins: [useBodyLimit(settings), useHeadFirst],
    maskedErrors: { maskError: (error) => maskError(error, app.logger) },
    maxRequestBodySize: false,
    logging: false,
    cors: false,
    landingPage: false,
    graphiql: { title: "Foresolve", defaultTabs: GRAPHIQL_TABS },
    // Yoga's own page loads GraphiQL from a CDN. This one holds all of it, and is large, so it is loaded when wanted.
    renderGraphiQL: async (options) => (await import("@graphql-yoga/render-graphiql")).renderGraphiQL(options),
  });
}
