import type { DocumentNode } from "graphql";
import { eventStream } from "./event-stream.js";
import { type Connection, type Result, refusalOf, request } from "./request.js";
import { type Resumable, resumable } from "./resumable.js";
import { type ConnectionState, Retries } from "./retries.js";

export interface SubscribeOptions<Data = unknown> extends Connection {
  /** Any of the API's subscriptions. It need neither select `cursor` nor pass `after`. */
  readonly query: string | (DocumentNode & { __apiType?: (variables: never) => Data });
  readonly variables?: Readonly<Record<string, unknown>>;
  /** Start after this cursor, such as that of a message saved by an earlier run. By default, start from now. */
  readonly after?: string | null;
  readonly onState?: (state: ConnectionState) => void;
}

export interface Message<Data> extends Result<Data> {
  /** Its place in the log. */
  cursor: string;
}

const QUESTION_MILLISECONDS = 40_000;

/**
 * Each message once and in order, however often the connection is lost. The start is fixed by the time that the promise
 * resolves. Leaving the loop or aborting `signal` ends it; what asking again cannot mend is thrown as a `Refusal`.
 */
export async function subscribe<Data = Record<string, unknown>>(
  options: SubscribeOptions<Data>,
): Promise<AsyncIterableIterator<Message<Data>>> {
  const subscription = resumable(options.query, options.variables ?? {});
  const retries = new Retries(options);
  let start = options.after ?? subscription.start;
  options.onState?.({ status: "connecting" });
  // Without a cursor from the outset, whatever came before the first message could be lost with the connection.
  while (start === null && subscription.takesCursor && !options.signal?.aborted) {
    try {
      start = await headCursor(await retries.connection());
    } catch (error) {
      await retries.pauseAfter(error).catch((fatal: unknown) => {
        options.onState?.({ status: "closed" });
        throw fatal;
      });
    }
  }
  return follow(options, subscription, start, retries);
}

/** On Node 20, `AbortSignal.any` can lose an `AbortSignal.timeout` to the garbage collector, so this has its own timer. */
async function headCursor(connection: Connection): Promise<string> {
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(new Error("it fell silent")), QUESTION_MILLISECONDS);
  const signal = AbortSignal.any([silence.signal, ...(connection.signal ? [connection.signal] : [])]);
  const answer = request<{ cursor: string }>({ ...connection, signal }, { query: "{ cursor }" });
  return (await answer.finally(() => clearTimeout(timer))).cursor;
}

async function* follow<Data>(
  { signal, onState }: SubscribeOptions<Data>,
  subscription: Resumable,
  start: string | null,
  retries: Retries,
): AsyncGenerator<Message<Data>> {
  const onOpen = (): void => onState?.({ status: "live" });
  let last = start;
  try {
    while (!signal?.aborted) {
      try {
        for await (const { data, errors } of eventStream<Data>(
          await retries.connection(),
          subscription.after(last),
          onOpen,
        )) {
          if (signal?.aborted) return;
          // A message that an outage left with holes is not passed on: it comes again whole.
          const outage = errors?.find(({ extensions }) => extensions?.code === "UNAVAILABLE");
          if (outage || !data)
            throw refusalOf(outage ?? errors?.[0] ?? { message: "the server sent an empty message" });
          retries.succeeded();
          const cursor = subscription.takeCursor(data);
          if (cursor === last) continue;
          last = cursor;
          yield { data, ...(errors && { errors }), cursor };
        }
      } catch (error) {
        await retries.pauseAfter(error);
      }
    }
  } finally {
    onState?.({ status: "closed" });
  }
}
