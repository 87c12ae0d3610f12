import type { ServerResponse } from "node:http";
import { createYoga, type Plugin, type YogaServerInstance } from "graphql-yoga";
import { LRUCache } from "lru-cache";
import type { App } from "../app/app.js";
import type { Context } from "../graphql/context.js";
import { readHeadFirst } from "../graphql/head-cursor.js";
import { schema } from "../graphql/schema.js";
import { setAsideValues } from "../graphql/set-aside-values.js";
import { useBodyLimit } from "./body-limit.js";
import { graphiqlPage } from "./graphiql-page.js";
import { GRAPHIQL_TABS } from "./graphiql-tabs.js";
import { type Budget, meterLists } from "./list-meter.js";
import { useMalformedRequests } from "./malformed-requests.js";
import { maskError } from "./mask-errors.js";
import { useOperationGuard } from "./operation-guard.js";
import type { Settings } from "./settings.js";
import type { Subscribers } from "./subscribers.js";
import type { Pass } from "./token-verifier.js";

/** What a transport hands over with each operation. Without a pass, only GraphiQL's page can be had. */
export interface Transport {
  readonly pass: Pass;
  readonly requestId: string;
  /** Over HTTP, where Yoga adds it. */
  readonly res?: ServerResponse;
  /** Over a WebSocket. */
  readonly closed?: AbortSignal;
}

export interface ServerContext extends Context, Transport {
  readonly budget: Budget;
}

export type Yoga = YogaServerInstance<Transport, Omit<ServerContext, keyof Transport>>;

const meteredSchema = meterLists(schema);

export function createApi(app: App, settings: Settings, subscribers: Subscribers): Yoga {
  const { queryLimits } = settings;
  const usePreparations: Plugin<Context> = {
    onExecute({ args }) {
      setAsideValues(args, args.contextValue);
      return readHeadFirst(args.document, args.contextValue)?.then(() => undefined);
    },
  };
  return createYoga<Transport, Omit<ServerContext, keyof Transport>>({
    schema: meteredSchema,
    context: ({ request, closed, pass }) => ({
      app,
      viewer: pass.viewer,
      signal: closed ?? request.signal,
      budget: { limit: queryLimits.cost, spent: 0 },
    }),
    // Each wraps the parser of the one before it, so a body is bounded before its form is checked.
    plugins: [
      useMalformedRequests,
      useBodyLimit(settings),
      useOperationGuard(queryLimits, subscribers),
      usePreparations,
    ],
    parserAndValidationCache: { documentCache: cacheByQuery(), errorCache: cacheByQuery() },
    maskedErrors: { maskError: (error) => maskError(error, app.logger) },
    maxRequestBodySize: false,
    logging: false,
    cors: false,
    landingPage: false,
    graphiql: { title: "Foresolve", defaultTabs: GRAPHIQL_TABS },
    renderGraphiQL: graphiqlPage,
  });
}

/** Yoga's own caches keep a thousand queries of any length, and a parsed one is many times its text. */
function cacheByQuery<Value extends object>(): LRUCache<string, Value> {
  return new LRUCache<string, Value>({ maxSize: 2 ** 20, sizeCalculation: (_, query) => 500 + query.length });
}
