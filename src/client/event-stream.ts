import { createParser } from "eventsource-parser";
import { type Connection, lost, notTheApi, type Operation, post, type Result } from "./request.js";

/** The server pings every 12 seconds, so a connection that is silent for this long is dead, though it may look open. */
const SILENCE_MILLISECONDS = 40_000;

/** One connection's messages. It ends only by throwing, and with UNAVAILABLE unless asking again would be no use. */
export async function* eventStream<Data>(
  connection: Connection,
  operation: Operation,
  onOpen: () => void,
): AsyncGenerator<Partial<Result<Data | null>>> {
  const ending = new AbortController();
  const end = (): void => ending.abort();
  connection.signal?.addEventListener("abort", end);

  async function unlessSilent<Outcome>(waiting: Promise<Outcome>): Promise<Outcome> {
    const timer = setTimeout(() => ending.abort(new Error("it fell silent")), SILENCE_MILLISECONDS);
    return waiting.finally(() => clearTimeout(timer));
  }

  try {
    const response = await unlessSilent(post({ ...connection, signal: ending.signal }, operation, "text/event-stream"));
    if (!response.body || !response.headers.get("content-type")?.includes("text/event-stream"))
      throw notTheApi(response);
    if (response.ok) onOpen();
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    const arrived: string[] = [];
    const parser = createParser({ onEvent: ({ event, data }) => void (event === "next" && arrived.push(data)) });
    for (;;) {
      const { done, value } = await unlessSilent(reader.read()).catch((error: unknown) => {
        throw lost(connection, error);
      });
      if (done) throw lost(connection, new Error("the server closed it"));
      parser.feed(value);
      for (const data of arrived.splice(0)) yield JSON.parse(data);
    }
  } finally {
    connection.signal?.removeEventListener("abort", end);
    end();
  }
}
