import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { eventually, sharedPostgres, startReplica } from "./cluster.js";

const postgres = sharedPostgres();
const BULKY = "subscription { events(types: [VALUES_REVEALED]) { note a: metadata b: metadata c: metadata } }";
const [SUBSCRIBERS, REVEALS, METADATA] = [12, 400, "x".repeat(60_000)];

const residentBytes = ({ child }) => 1024 * /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1];

/** Each subscribes and reads nothing. It gives a function that reads on, and gives the notes of all the reveals. */
const TRANSPORTS = {
  async SSE(replica) {
    const subscription = await replica.subscribe(BULKY);
    onTestFinished(subscription.close);
    return async () => (await subscription.take(REVEALS)).map(({ note }) => note);
  },
  async WebSocket(replica) {
    const socket = new WebSocket(replica.url.replace("http", "ws"), "graphql-transport-ws");
    onTestFinished(() => socket.terminate());
    await once(socket, "open");
    socket.send(JSON.stringify({ type: "connection_init" }));
    await once(socket, "message");
    const { cursor } = await replica.call("{ cursor }");
    const query = BULKY.replace("(", `(after: "${cursor}", `);
    socket.send(JSON.stringify({ id: "1", type: "subscribe", payload: { query } }));
    socket.pause();
    return async () => {
      const notes = [];
      socket.on("message", (text) => notes.push(JSON.parse(text).payload.data.events.note)).resume();
      await eventually(() => expect(notes).toHaveLength(REVEALS));
      return notes;
    };
  },
};

test.each(Object.keys(TRANSPORTS))(
  "subscribers over %s that stop reading have nothing buffered, and miss nothing",
  async (name) => {
    const { env } = await postgres.newDatabase();
    // A small heap is collected often, so that garbage does not pass for a buffer.
    const replica = await startReplica({ ...env, NODE_OPTIONS: "--max-old-space-size=256" });
    const key = await replica.register();
    const readers = await Promise.all(Array.from({ length: SUBSCRIBERS }, () => TRANSPORTS[name](replica)));
    const before = residentBytes(replica);
    const notes = Array.from({ length: REVEALS }, (_, count) => String(count));
    for (const note of notes) await replica.reveal(key, { bridge: 9 }, { note, metadata: METADATA });
    const unread = SUBSCRIBERS * REVEALS * 3 * METADATA.length;
    expect(residentBytes(replica) - before).toBeLessThan(unread / 3);
    expect(await readers[0]()).toEqual(notes);
  },
);
