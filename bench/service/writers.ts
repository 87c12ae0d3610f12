import { fork } from "node:child_process";
import { once } from "node:events";
import { routeCase } from "../cases/road-cases.js";
import { type Finding, figure } from "../findings.js";
import { type Settings, type Sizes, sizesOf } from "../settings.js";
import { median } from "../timing.js";
import { Client } from "./client.js";
import { createDatabase, type Database } from "./database.js";
import { interleave } from "./interleave.js";
import { Revealer } from "./revealer.js";
import { startServer } from "./server.js";

const WARM_UP_ROUNDS = 2;

export async function measureWriters(_: string, settings: Settings): Promise<Finding[]> {
  const sizes = sizesOf(settings);
  const revealer = await Revealer.of("town", await routeCase(sizes.town));
  await using database = await createDatabase(settings);
  await using server = await startServer(database);
  await using peer = await startInsertServer(database);
  await revealer.register(server.client);
  await revealer.check(server.client);

  const clients = [server.client, peer.client];
  const rates = clients.map((): number[] => []);
  for (let round = -WARM_UP_ROUNDS; round < sizes.rounds; round++) {
    for (const [index, client] of clients.entries()) {
      const rate = await writeTogether((writer) => revealer.reveal(client, `writer ${writer}`), sizes);
      if (round >= 0) rates[index].push(rate);
    }
  }
  const requests = clients.map((client) => () => revealer.reveal(client, "alone"));
  const [reveal, insert] = await interleave(requests, sizes);
  return [
    figure("oneWriter", "one writer", reveal, insert),
    figure("manyWriters", `${sizes.writers} writers`, median(rates[0]), median(rates[1])),
  ];
}

/** Writes a second, where each writer waits for its answer before it writes again. */
async function writeTogether(
  write: (writer: number) => Promise<unknown>,
  { writers, writingMilliseconds }: Sizes,
): Promise<number> {
  const started = performance.now();
  let written = 0;
  await Promise.all(
    Array.from({ length: writers }, async (_, writer) => {
      do {
        await write(writer);
        written++;
      } while (performance.now() - started < writingMilliseconds);
    }),
  );
  return (1000 * written) / (performance.now() - started);
}

async function startInsertServer({ env }: Database): Promise<AsyncDisposable & { client: Client }> {
  // Foresolve's server inherits no settings either, and runs in the same mode.
  const child = fork(new URL("./insert-server.ts", import.meta.url), [env.DATABASE_URL], {
    env: { PATH: process.env.PATH, NODE_ENV: "production" },
  });
  const exited = once(child, "exit");
  const url = await new Promise<string>((resolve, reject) => {
    child.once("message", resolve);
    exited.then(() => reject(new Error("The INSERT server did not start")), reject);
  });
  const client = new Client(url);
  return {
    client,
    async [Symbol.asyncDispose]() {
      client.close();
      child.kill();
      await exited;
    },
  };
}
