import { createYoga, type Plugin, type YogaServerInstance } from "graphql-yoga";
import { LRUCache } from "lru-cache";
import type { App } from "../../app/app.js";
import type { Context } from "../../graphql/context.js";
import { setAsideValues } from "../../graphql/instantiations/set-aside-values.js";
import { schema } from "../../graphql/schema.js";
import { readHeadFirst } from "../../graphql/subscriptions/head-cursor.js";
import { useBodyLimit } from "../limits/body-limit.js";
import { CostBudget } from "../limits/cost-budget.js";
import { meterLists } from "../limits/list-meter.js";
import { useOperationGuard } from "../limits/operation-guard.js";
import { type RateLimiter, useBatchRates } from "../limits/rate-limiter.js";
import type { Subscribers } from "../limits/subscribers.js";
import type { Settings } from "../settings.js";
import { timeFields } from "../time-fields.js";
import { useEventStreams } from "./event-streams.js";
import { graphiqlPage } from "./graphiql-page.js";
import { GRAPHIQL_TABS } from "./graphiql-tabs.js";
import { useLongAnswers } from "./long-answers.js";
import { useMalformedRequests } from "./malformed-requests.js";
import { maskError } from "./mask-errors.js";
import type { Caller, ServerContext } from "./server-context.js";

export type Yoga = YogaServerInstance<Caller, Omit<ServerContext, keyof Caller>>;

const meteredSchema = meterLists(timeFields(schema));

export function createApi(app: App, settings: Settings, subscribers: Subscribers, rateLimiter: RateLimiter): Yoga {
  const { queryLimits } = settings;
  const usePreparations: Plugin<Context> = {
    onExecute({ args }) {
      setAsideValues(args, args.contextValue);
      return readHeadFirst(args.document, args.contextValue)?.then(() => undefined);
    },
  };
  return createYoga<Caller, Omit<ServerContext, keyof Caller>>({
    schema: meteredSchema,
    context: ({ request, closed, grant }) => ({
      app,
      viewer: grant.viewer,
      signal: closed ?? request.signal,
      budget: new CostBudget(queryLimits.cost, grant.viewer.workspace),
    }),
    // Each wraps the parser of the one before it, so a body is bounded before its form is checked.
    plugins: [
      useEventStreams,
      useMalformedRequests,
      useBodyLimit(settings),
      useOperationGuard(queryLimits, subscribers),
      useBatchRates(rateLimiter),
      usePreparations,
      useLongAnswers(),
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
