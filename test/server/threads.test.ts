import { setTimeout } from "node:timers/promises";
import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { Threads } from "../../src/app/threads/threads.js";
import { readSettings } from "../../src/server/settings.js";

const EMPTY_HASH = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

/** New pools, with a record of how far each of their threads got. A thread's first message says that it has started. */
function watchedThreads() {
  const lives = [];
  const watch = (thread) => {
    const life = { started: false, ended: false };
    lives.push(life);
    thread.once("message", () => Object.assign(life, { started: true }));
    thread.once("exit", () => Object.assign(life, { ended: true }));
  };
  process.on("worker", watch);
  onTestFinished(() => process.off("worker", watch));
  const threads = new Threads(readSettings({ FORESOLVE_THREADS: "2" }), pino({ enabled: false }));
  const hash = (workspace, signal) =>
    threads.run("hashPieces", { pieces: [] }, { pool: "requests", workspace, signal }).catch((error) => error);
  return { threads, hash, lives };
}

test("closing lets a thread finish starting before it stops it", async () => {
  const { threads, hash, lives } = watchedThreads();
  const work = hash("a");
  await vi.waitUntil(() => lives.length > 0, { interval: 1, timeout: 30_000 });
  await threads.close();
  await work;
  expect(lives).toEqual([{ started: true, ended: true }]);
});

test("an abort does so too, where its task was given to a thread that is still starting", async () => {
  const { threads, hash, lives } = watchedThreads();
  const [leaving, reason] = [new AbortController(), new Error("the client left")];
  const first = hash("a");
  await setTimeout(100);
  const second = hash("b", leaving.signal);
  expect(await first).toBe(EMPTY_HASH);
  leaving.abort(reason);
  expect([reason, EMPTY_HASH]).toContain(await second);
  expect(await hash("a")).toBe(EMPTY_HASH);
  await threads.close();
  // A thread that was aborted has left the pool, so closing does not wait for its end.
  await vi.waitUntil(() => lives.every(({ ended }) => ended), 30_000);
  expect(lives.filter(({ started }) => !started)).toEqual([]);
});

test("a task that is aborted while its thread starts gives the reason, and no answer", async () => {
  const { threads, hash, lives } = watchedThreads();
  const [leaving, reason] = [new AbortController(), new Error("the client left")];
  const work = hash("a", leaving.signal);
  await vi.waitUntil(() => lives.length > 0, { interval: 1, timeout: 30_000 });
  leaving.abort(reason);
  expect(await work).toBe(reason);
  await threads.close();
});
