import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { FairQueue } from "../../src/app/threads/fair-queue.js";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A task is named by a letter for its workspace, one for its subject, and a number. It runs until it is finished. */
function queueOf(threads, spares) {
  const queue = new FairQueue(threads, spares);
  const endings = new Map();
  const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
  const add = (name, signal?) => {
    const work = () => new Promise((resolve, reject) => endings.set(name, { resolve, reject }));
    return queue.run({ workspace: name[0], subject: name[1] }, work, signal);
  };
  return {
    queue,
    add,
    pass,
    endings,
    started: () => [...endings.keys()].join(" "),
    async addAll(names) {
      for (const name of names.split(" ")) void add(name);
      await pass(0);
    },
    async finish(names) {
      for (const name of names.split(" ")) {
        endings.get(name).resolve();
        await pass(0);
      }
    },
  };
}

test("workspaces take turns, and within one its subjects do", async () => {
  const { addAll, finish, started } = queueOf(1, 0);
  await addAll("Ax1 Ax2 Ax3 Ay1 Bx1 Bx2");
  await finish("Ax1 Ax2 Bx1 Ay1 Bx2");
  expect(started()).toBe("Ax1 Ax2 Bx1 Ay1 Bx2 Ax3");
});

test("a free thread goes to the workspace that holds the fewest", async () => {
  const { addAll, finish, started } = queueOf(3, 0);
  await addAll("Ax1 Ax2 Bx1 Ax3 Bx2 Bx3");
  await finish("Bx1 Bx2");
  expect(started()).toBe("Ax1 Ax2 Bx1 Bx2 Bx3");
});

test("whoever holds no thread gets a spare one after a short wait, while there is any", async () => {
  const { addAll, pass, finish, started } = queueOf(2, 3);
  await addAll("Ax1 Ax2 Ax3 Ay1 Az1");
  expect(started()).toBe("Ax1 Ax2");
  await pass(1000);
  expect(started()).toBe("Ax1 Ax2 Ay1");
  await addAll("Bx1 Bx2 Cx1 Dx1");
  await pass(1000);
  expect(started()).toBe("Ax1 Ax2 Ay1 Bx1 Cx1");
  await finish("Cx1");
  expect(started()).toBe("Ax1 Ax2 Ay1 Bx1 Cx1 Dx1");
});

test("another workspace's spare thread does not keep a subject from its own", async () => {
  const { addAll, pass, started } = queueOf(2, 4);
  await addAll("Ax1 Ax2 Bx1 Bx2");
  await pass(1000);
  await addAll("Ay1 Az1");
  await pass(1000);
  expect(started()).toBe("Ax1 Ax2 Bx1 Ay1");
});

test("a task that fails frees its thread, and one that is given up never starts", async () => {
  const { queue, add, addAll, pass, finish, started, endings } = queueOf(1, 0);
  const client = new AbortController();
  const outcomes = Promise.allSettled([add("Ax1"), add("Bx1", client.signal)]);
  await addAll("Cx1");
  expect(queue.load).toEqual({ running: 1, waiting: 2 });
  client.abort("gone");
  endings.get("Ax1").reject("broken");
  expect(await outcomes).toMatchObject([{ reason: "broken" }, { reason: "gone" }]);
  await pass(0);
  await finish("Cx1");
  expect([started(), queue.load]).toEqual(["Ax1 Cx1", { running: 0, waiting: 0 }]);
});
