import { isAsyncIterable, type Plugin } from "graphql-yoga";

const NOT_ACCEPTABLE = JSON.stringify({
  errors: [
    {
      message:
        "a subscription is served over server-sent events (`accept: text/event-stream`) or a graphql-ws WebSocket: " +
        "with Apollo Client, send it through GraphQLWsLink and not HttpLink",
      extensions: { code: "BAD_USER_INPUT" },
    },
  ],
});

/** Gets server-sent events through proxies, and tells a client that accepts none what to use. */
export const useEventStreams: Plugin = {
  onResultProcess({ result, resultProcessor, setResultProcessor }) {
    if (resultProcessor || !isAsyncIterable(result)) return;
    // Clients read the errors of a failed request only under this media type.
    const type = "application/graphql-response+json";
    const init = { status: 406, headers: { "content-type": `${type}; charset=utf-8` } };
    setResultProcessor((_, { Response }) => new Response(NOT_ACCEPTABLE, init), type);
  },
  onResponse({ response: { headers } }) {
    // Otherwise nginx holds messages back until its buffer is full.
    if (headers.get("content-type") === "text/event-stream") headers.set("x-accel-buffering", "no");
  },
};
