import { expect, test } from "vitest";
import { ApiClient } from "../support/api-client.js";
import { newDatabase } from "../support/database.js";
import { spawnServer } from "../support/server-process.js";

test("after kill -9 under eight writers, every acknowledged reveal is there with its solution", async ({
  onTestFinished,
}) => {
  const database = await newDatabase();
  let server = await spawnServer(database.env);
  onTestFinished(() => server.stop("SIGKILL").then(database.drop));
  const api = new ApiClient(server.url);
  const key = await api.register();

  const select = "id cursor values { key value } solution { objective }";
  const acknowledged = [];
  const write = async (writer) => {
    for (let turn = 0; turn < 200; turn++) {
      const values = { bridge: 6 + writer + turn / 100, ferry: 5 + writer };
      acknowledged.push(await api.reveal(key, values, { instantiation: `day ${writer % 5}`, select }));
      if (acknowledged.length === 200) server.child.kill("SIGKILL");
    }
  };
  const writers = await Promise.allSettled(Array.from({ length: 8 }, (_, writer) => write(writer)));
  expect(writers.map(({ reason }) => reason?.name)).toEqual(Array(8).fill("TypeError"));
  await server.stop("SIGKILL");

  server = await spawnServer(database.env);
  api.url = server.url;
  const events = await api.events(key, `... on ValuesRevealed { snapshot { ${select} } }`);
  const recorded = new Map(events.flatMap(({ snapshot }) => (snapshot ? [[snapshot.id, snapshot]] : [])));
  expect(acknowledged.length).toBeGreaterThanOrEqual(200);
  expect(acknowledged.map(({ id }) => recorded.get(id))).toEqual(acknowledged);
  expect(events).toHaveLength(2 + 2 * recorded.size);
});
