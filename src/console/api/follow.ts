import { CloseCode, createClient } from "graphql-ws";
import type { ExecutionResult, SubscriptionOperation } from "urql";
import { Backoff } from "../../client/backoff.js";
import { Cell } from "./cell.js";
import { authorization, refusal, token } from "./credentials.js";
import type { ServerFault } from "./fault.js";

export const isConnected = new Cell(true);

const PROBATION_MILLISECONDS = 3000;
const PING_MILLISECONDS = 10_000;

let awaitingPong = 0;
let isOpen = false;

/**
 * All of a tab's subscriptions share one WebSocket. Event streams, which foresolve/client uses, would each take one
 * of the six connections that a browser allows a server over HTTP/1.1, and a third tab would hang.
 */
const socket = createClient({
  url: `${location.origin.replace(/^http/, "ws")}/graphql`,
  connectionParams: authorization,
  retryAttempts: 0,
  lazyCloseTimeout: 2000,
  keepAlive: PING_MILLISECONDS,
  connectionAckWaitTimeout: PING_MILLISECONDS,
  on: {
    connected() {
      isOpen = true;
      isConnected.set(true);
    },
    ping(isReceived) {
      if (!isReceived) awaitingPong = window.setTimeout(() => socket.terminate(), PING_MILLISECONDS);
    },
    pong: (isReceived) => isReceived && clearTimeout(awaitingPong),
    closed() {
      isOpen = false;
      clearTimeout(awaitingPong);
    },
  },
});

token.subscribe(() => socket.terminate());

/** Subscribes, and after any interruption does so again, with `after` at the last event's cursor. */
export function follow(
  { query = "", variables }: SubscriptionOperation,
  sink: { next(result: ExecutionResult): void },
): { unsubscribe(): void } {
  let resumed = variables;
  const backoff = new Backoff();
  let probation = 0;
  let isWanted = true;
  let stop = start();

  function start(): () => void {
    return socket.subscribe<{ events?: { cursor: string } }>(
      { query, variables: resumed },
      {
        next(result) {
          backoff.reset();
          isConnected.set(true);
          if (result.data?.events) resumed = { ...variables, after: result.data.events.cursor };
          if (result.data) sink.next(result as ExecutionResult);
        },
        error: interrupted,
        complete: interrupted,
      },
    );
  }

  function interrupted(cause?: unknown): void {
    clearTimeout(probation);
    if (!isWanted) return;
    const { code, message } = reasonIn(cause);
    if (code === "UNAUTHENTICATED") refusal.set(message);
    else if (code === "UNAVAILABLE" || code === "LIMIT_EXCEEDED") retry();
    else sink.next({ errors: [{ message, extensions: { code } }] });
  }

  function retry(): void {
    isConnected.set(false);
    const timer = setTimeout(() => {
      stop = start();
      // A quiet subscription gives no sign of having resumed, other than not failing again.
      probation = window.setTimeout(() => isOpen && isConnected.set(true), PROBATION_MILLISECONDS);
    }, backoff.nextPause());
    stop = () => clearTimeout(timer);
  }

  return {
    unsubscribe() {
      isWanted = false;
      stop();
    },
  };
}

/** A subscription ends with the server's errors, with the socket, or without a word. */
function reasonIn(cause: unknown): ServerFault {
  if (Array.isArray(cause)) return { code: cause[0]?.extensions?.code, message: cause[0]?.message };
  if (cause instanceof CloseEvent && cause.code === CloseCode.Forbidden) {
    return { code: "UNAUTHENTICATED", message: cause.reason.replace(/^[A-Z_]+: /, "") };
  }
  return { code: "UNAVAILABLE", message: "The connection was lost." };
}
