import { randomUUID } from "node:crypto";
import { Agent, type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import type { FileInput } from "#dist/core/model/input.js";

/** As little as a GraphQL client can do, because it shares the cores with what it measures. */
export class Client {
  readonly #url: URL;
  readonly #headers: Record<string, string>;
  readonly #agent = new Agent({ keepAlive: true, timeout: 60_000 });

  constructor(url: string, headers: Record<string, string> = {}) {
    this.#url = new URL(url);
    this.#headers = headers;
  }

  /** Gives the answer's one field, or throws its error. */
  async call<Field>(query: string, variables: object = {}): Promise<Field> {
    return fieldOf(await bodyOf(await this.#post(JSON.stringify({ query, variables }))));
  }

  /** Gives the answer as it came, so that a long one is not parsed while something else is timed. */
  async unparsed(query: string, variables: object = {}): Promise<Buffer[]> {
    return (await this.#post(JSON.stringify({ query, variables }))).toArray();
  }

  /** As `call`, with the one file among the variables as an upload. */
  async upload<Field>(query: string, variables: object): Promise<Field> {
    const { path, file } = findFile(variables, "variables") ?? {};
    if (!file) return this.call(query, variables);
    const { name, bytes, ...options } = file;
    const operations = JSON.stringify({ query, variables }, (_, value) =>
      value === file ? { ...options, upload: null } : value,
    );
    const boundary = randomUUID();
    const opening = (part: string): string => `--${boundary}\r\nContent-Disposition: form-data; ${part}\r\n\r\n`;
    const head = `${opening('name="operations"')}${operations}\r\n${opening('name="map"')}{"0":["${path}.upload"]}\r\n`;
    const body = [head + opening(`name="0"; filename="${name}"`), bytes, `\r\n--${boundary}--\r\n`];
    const headers = { "content-type": `multipart/form-data; boundary=${boundary}`, "x-graphql-yoga-csrf": "1" };
    return fieldOf(await bodyOf(await this.#post(Buffer.concat(body.map((part) => Buffer.from(part))), headers)));
  }

  /** Over server-sent events. It has started once this resolves, and lasts until `close`. */
  async subscribe<Field>(query: string, onMessage: (field: Field) => void): Promise<void> {
    const response = await this.#post(JSON.stringify({ query }), { accept: "text/event-stream" });
    if (response.statusCode !== 200) throw new Error(`A subscription was refused: ${await text(response)}`);
    let unfinished = "";
    response.setEncoding("utf8").on("data", (chunk: string) => {
      const lines = (unfinished + chunk).split("\n");
      unfinished = lines.pop() as string;
      for (const line of lines) if (line.startsWith("data: {")) onMessage(fieldOf(line.slice(6)));
    });
  }

  close(): void {
    this.#agent.destroy();
  }

  #post(body: string | Buffer, headers: Record<string, string> = {}): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const options = {
        method: "POST",
        agent: this.#agent,
        headers: { "content-type": "application/json", ...this.#headers, ...headers },
      };
      request(this.#url, options, resolve).on("error", reject).end(body);
    });
  }
}

function bodyOf(response: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    let body = "";
    response.setEncoding("utf8").on("data", (chunk: string) => {
      body += chunk;
    });
    response.on("end", () => resolve(body)).on("error", reject);
  });
}

function fieldOf<Field>(body: string): Field {
  const { data, errors } = JSON.parse(body);
  if (errors) throw new Error(`The server answered: ${errors[0].message}`);
  return Object.values(data)[0] as Field;
}

function findFile(value: unknown, path: string): { path: string; file: FileInput } | undefined {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return undefined;
  if ("bytes" in value) return { path, file: value as FileInput };
  return Object.entries(value)
    .map(([field, part]) => findFile(part, `${path}.${field}`))
    .find(Boolean);
}
