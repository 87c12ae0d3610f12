import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { createHttpServer } from "../../src/server/http/connections.js";
import { ApiClient } from "../support/api-client.js";
import { newFolder } from "../support/database.js";
import { freePort } from "../support/postgres-server.js";
import { scratchFolder } from "../support/scratch-folder.js";
import { spawnServer } from "../support/server-process.js";
import { openSocket } from "../support/socket-client.js";

const IDLE_SECONDS = 2;
const BODY = JSON.stringify({ query: "{ viewer { workspace } }" });

const database = await newFolder();
const server = await spawnServer({ ...database.env, FORESOLVE_IDLE_SECONDS: `${IDLE_SECONDS}` });
afterAll(() => server.stop().finally(database.drop));

/** Gives the API's URL behind nginx, set up as the manual shows. */
async function behindNginx() {
  const [, location] = /```nginx\n(.*?)```/s.exec(readFileSync("docs/running.md", "utf8"));
  const [folder, port] = [scratchFolder(), await freePort()];
  const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${use};`);
  writeFileSync(
    join(folder, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; events {}
     http { access_log off; ${paths.join(" ")}
       server { listen 127.0.0.1:${port}; ${location.replace("http://127.0.0.1:4000", new URL(server.url).origin)} } }`,
  );
  const nginx = spawn("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ["ignore", "ignore", "inherit"],
  });
  onTestFinished(() => void nginx.kill("SIGKILL"));
  await vi.waitFor(() => fetch(`http://127.0.0.1:${port}/healthz`), 30_000);
  return `http://127.0.0.1:${port}/graphql`;
}

function startUpload(headers = {}) {
  const all = { "content-type": "application/json", connection: "keep-alive", ...headers };
  return request(server.url, { method: "POST", headers: all, agent: false });
}

test("behind nginx, a subscription's messages arrive one by one", async () => {
  const url = await behindNginx();
  const api = new ApiClient(url);
  const key = await api.register();
  const { cursor } = await api.call("{ cursor }");
  const subscription = `subscription { instantiationSolved(after: "${cursor}") { version } }`;
  // A proxy that buffers would hold even the start of the answer until this gives up.
  const headers = { accept: "text/event-stream" };
  const signal = AbortSignal.timeout(30_000);
  await (await api.post(subscription, {}, { headers, signal })).body.cancel();
  const [feed, client] = [await api.subscribe(subscription), await openSocket(url)];
  client.start(subscription);
  for (const version of [1, 2]) {
    await api.reveal(key, {}, { useDefaults: true });
    expect(await feed.take(1)).toEqual([{ version }]);
    expect((await client.result()).data).toEqual({ instantiationSolved: { version } });
  }
  feed.close();
  client.socket.close();
});

test("a steady upload and a quiet subscription outlast the idle time, and a stalled upload does not", async () => {
  const api = new ApiClient(server.url);
  const key = await api.register();
  const feed = await api.subscribe(`subscription { instantiationSolved(instance: "${key}") { version } }`);
  const [steady, stalled] = [startUpload(), startUpload({ "content-length": BODY.length })];
  const [answered, cutOff] = [once(steady, "response"), once(stalled, "error")];
  stalled.write("{");
  const trickle = setInterval(() => steady.write(" "), 50);
  expect(await cutOff).toMatchObject([{ code: "ECONNRESET" }]);
  await sleep(1000);
  clearInterval(trickle);
  steady.end(BODY);
  expect(await text((await answered)[0])).toBe('{"data":{"viewer":{"workspace":"default"}}}');
  await api.reveal(key, {}, { useDefaults: true });
  expect(await feed.take(1)).toEqual([{ version: 1 }]);
  feed.close();
  expect(server.log()).not.toContain('"level":50');
  // Node's own limit on a whole request is five minutes, which is too long to wait for here.
  expect(createHttpServer(IDLE_SECONDS, () => {}).requestTimeout).toBe(0);
});

test("an idle connection is closed, and so is one that goes on sending a body that was refused", async () => {
  const open = (head) => {
    const socket = connect(Number(new URL(server.url).port), "127.0.0.1").on("error", () => {});
    let heard = "";
    socket.on("data", (piece) => (heard += piece)).write(`${head}\r\nhost: localhost\r\n\r\n`);
    return { socket, closed: new Promise((resolve) => socket.on("close", () => resolve(heard))) };
  };
  const idle = open("GET /healthz HTTP/1.1");
  const refused = open(`POST /graphql HTTP/1.1\r\ncontent-length: ${2 ** 30}`);
  const trickle = setInterval(() => refused.socket.write(" "), 50);
  onTestFinished(() => clearInterval(trickle));
  expect(await idle.closed).toContain(`Keep-Alive: timeout=${IDLE_SECONDS}`);
  expect(await refused.closed).toContain("413");
});
