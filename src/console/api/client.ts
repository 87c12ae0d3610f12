import { cacheExchange } from "@urql/exchange-graphcache";
import { Client, type ClientOptions, fetchExchange, mapExchange, subscriptionExchange } from "urql";
import { graphcacheSettings } from "../../client/cache-settings.js";
import { authorization, refusal } from "./credentials.js";
import { faultOf } from "./fault.js";
import { follow } from "./follow.js";

export const HTTP: Omit<ClientOptions, "exchanges"> = {
  url: "/graphql",
  preferGetMethod: false,
  fetchOptions: () => ({ headers: { ...authorization(), "x-graphql-yoga-csrf": "console" } }),
};

export const noticeRefusals = mapExchange({
  onError(error) {
    const { code, message } = faultOf(error);
    if (code === "UNAUTHENTICATED") refusal.set(message);
  },
});

/** One for each token, so that nothing cached outlives it. */
export function createClient(): Client {
  return new Client({
    ...HTTP,
    exchanges: [
      cacheExchange(graphcacheSettings()),
      noticeRefusals,
      subscriptionExchange({ forwardSubscription: (request) => ({ subscribe: (sink) => follow(request, sink) }) }),
      fetchExchange,
    ],
  });
}
