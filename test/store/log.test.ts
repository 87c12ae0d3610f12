import { createHash } from "node:crypto";
import { sql } from "kysely";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readBlob, referenceTo, writeBlob } from "../../src/store/blobs.js";
import { Cursors } from "../../src/store/cursors.js";
import { fixListing, readListing } from "../../src/store/listings.js";
import { openStore, type Store } from "../../src/store/store.js";
import { newDatabase, type TestDatabase } from "../support/database.js";

let database: TestDatabase;
let store: Store;
beforeAll(async () => {
  database = await newDatabase();
  store = await openStore(database.settings);
});
afterAll(async () => {
  await store.database.close();
  await database.drop();
});

const blob = { sha256: "0".repeat(64), bytes: 0 };
const REGISTERED = {
  type: "INSTANCE_REGISTERED",
  payload: {
    ...{ problem: "shortest-path", reducible: true, definition: {}, data: blob, unknowns: blob, unknownCount: 0 },
    ...{ warnings: [], readings: [] },
    ...{ size: { vertices: 2, items: 1 }, traits: { goal: "MINIMIZE", favourable: "low", objective: "path" } },
  },
};
const FACTS = { revision: 1, revisionSeal: "", observedAt: 0 };
const REVEALED = { type: "VALUES_REVEALED", payload: { ...FACTS, subjects: [0], values: [0.1 + 0.2] } };
const SOLVED = {
  type: "INSTANTIATION_SOLVED",
  payload: { ...FACTS, status: "OPTIMAL", objective: 5e-324, count: 0, method: "FULL", kernel: null },
};

async function sealAt(instance, instantiation, version) {
  const events = await store.log.stream({ workspace: "w", instance, instantiation }, version - 1, version);
  return version === 0 ? null : (events.at(-1)?.seal ?? "none");
}

async function append(
  instance,
  instantiation,
  version,
  events,
  { instanceVersion = 1, blobs = [], seal = null, ...provenance } = {},
) {
  const heads = new Map([[null, await sealAt(instance, null, instanceVersion)]]);
  heads.set(instantiation, seal ?? (await sealAt(instance, instantiation, version - 1)));
  const appends = [{ instantiation, version, provenance: { actor: "a", ...provenance }, events }];
  return (await store.appender.commit({ workspace: "w", instance, heads, appends, blobs }))?.[0] ?? "refused";
}
const register = (instance) => append(instance, null, 1, [REGISTERED]);

test("an event is read back exactly as it was appended, whatever its text", async () => {
  const key = `'); drop table events; -- \\ "${"😀".repeat(170)}`;
  await register(key);
  const remarks = { idempotencyKey: key, note: "a\nb", metadata: { z: "\u0000\ud800", a: [null, 1e-7] } };
  const appended = await append(key, key, 1, [REVEALED, SOLVED], remarks);
  const read = await store.log.stream({ workspace: "w", instance: key, instantiation: key }, 0);
  expect(read).toEqual([appended[0], { ...appended[1], idempotencyKey: null }]);
  expect(Object.keys(read[0].metadata)).toEqual(["z", "a"]);
});

test("appends that race leave positions without gaps, times in order, and one winner for each version", async () => {
  await register("race");
  const results = await Promise.all(
    Array.from({ length: 60 }, (_, i) => append("race", `day ${i % 20}`, 1, [REVEALED, SOLVED])),
  );
  expect(results.filter((result) => result === "refused")).toHaveLength(40);
  const events = await store.log.everything({ limit: 1000 });
  expect(events.map(({ position }) => position)).toEqual(
    Array.from({ length: (await store.log.head()).position }, (_, i) => i + 1),
  );
  expect(events.map(({ recordedAt }) => +recordedAt)).toEqual(events.map(({ recordedAt }) => +recordedAt).sort());
});

test("time does not run backwards with the clock", async () => {
  await sql`update log_head set recorded_at = recorded_at + interval '1 minute'`.execute(store.sql);
  const [event] = await register("clock");
  expect(+event.recordedAt).toBeGreaterThan(Date.now() + 30_000);
});

test("an append is turned down if it skips a version, repeats a key, lacks a blob, or was decided on another history", async () => {
  await register("guarded");
  await append("guarded", "day", 1, [REVEALED], { idempotencyKey: "once" });
  await append("guarded", null, 2, [{ type: "INSTANCE_ARCHIVED", payload: {} }]);
  const head = await store.log.head();
  expect(await append("guarded", "day", 3, [REVEALED], { instanceVersion: 2 })).toBe("refused");
  expect(await append("guarded", "other", 1, [REVEALED], { instanceVersion: 2, idempotencyKey: "once" })).toBe(
    "refused",
  );
  expect(await append("guarded", "day", 2, [REVEALED], { instanceVersion: 1 })).toBe("refused");
  expect(await append("guarded", "day", 2, [REVEALED], { instanceVersion: 2, seal: "0".repeat(64) })).toBe("refused");
  expect(await append("guarded", "day", 2, [REVEALED], { instanceVersion: 2, blobs: [{ ...blob, bytes: 1 }] })).toBe(
    "refused",
  );
  expect(await register("guarded")).toBe("refused");
  expect(await store.log.head()).toEqual(head);
});

test("an append that the database refuses fails alone, and not the others of its batch", async () => {
  await register("batch");
  const notes = ["first", "fine", "a NUL \0", "fine too"];
  const results = await Promise.allSettled(
    notes.map((note, i) => append("batch", `day ${i}`, 1, [REVEALED], { note })),
  );
  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "fulfilled", "rejected", "fulfilled"]);
});

test.each(["events", "blobs", "listings", "listing_receipts"])(
  "the database refuses every change to %s, even as a replica",
  async (table) => {
    const column = table === "blobs" ? "chunk" : "position";
    for (const statement of [`update ${table} set ${column} = 1`, `delete from ${table}`, `truncate ${table}`]) {
      const change = store.sql.transaction().execute(async (transaction) => {
        await sql`set local session_replication_role = replica`.execute(transaction);
        await sql.raw(statement).execute(transaction);
      });
      await expect(change).rejects.toThrow(`${table} is append-only`);
    }
  },
);

test("projections are rebuilt from the events alone", async () => {
  await register("projected");
  await append("projected", "day", 1, [REVEALED, SOLVED]);
  await append("projected", null, 2, [{ type: "KERNEL_FAILED", payload: { revision: 1, attempt: 0, reason: "" } }]);
  const read = () =>
    Promise.all(
      ["instances", "instantiations"].map((table) =>
        store.sql.selectFrom(table).selectAll().orderBy("position").execute(),
      ),
    );
  const before = await read();
  expect(before[0].at(-1)).toMatchObject({ key: "projected", version: 2, needs_kernel: false });
  await store.sql.deleteFrom("instances").execute();
  await store.sql.updateTable("instantiations").set({ key: "wrong" }).execute();
  await store.projections.rebuild();
  expect(await read()).toEqual(before);
});

test("a blob of several chunks comes back whole, and only under its own hash", async () => {
  const content = Uint8Array.from({ length: 2 ** 21 + 3 }, (_, i) => i % 251);
  const whole = { sha256: createHash("sha256").update(content).digest("hex"), content };
  await writeBlob(store.sql, whole);
  await writeBlob(store.sql, whole);
  expect(Buffer.compare((await readBlob(store.sql, referenceTo(whole))).content, content)).toBe(0);
  const edited = content.with(2 ** 20 + 5, 0).subarray(0, -1);
  const alike = { sha256: createHash("sha256").update(edited).digest("hex"), content: edited };
  await writeBlob(store.sql, alike, whole);
  expect(Buffer.compare((await readBlob(store.sql, referenceTo(alike))).content, edited)).toBe(0);
  const forged = { sha256: "f".repeat(64), content: Uint8Array.of(1) };
  await writeBlob(store.sql, forged);
  await expect(readBlob(store.sql, referenceTo(forged))).rejects.toThrow("has been altered");
});

test("the first listing of a snapshot stands", async () => {
  const [event] = await register("listed");
  const address = { position: event.position, seal: event.seal, piece: "" };
  const first = { edges: Int32Array.of(7, 2 ** 31 - 1, 0, 3), amounts: Float64Array.of(-0.1), slots: null };
  expect(await readListing(store.sql, address)).toBeUndefined();
  await fixListing(store.sql, address, first);
  expect(await fixListing(store.sql, address, { edges: Int32Array.of(1) })).toEqual(first);
  const ofLostSnapshot = { ...address, seal: "0".repeat(64) };
  expect(await readListing(store.sql, ofLostSnapshot)).toBeUndefined();
  await fixListing(store.sql, { ...ofLostSnapshot, piece: "other" }, first);
  expect(await readListing(store.sql, { ...address, piece: "other" })).toBeUndefined();
});

test("a cursor fits only its own workspace and database, and since format 2 only its own event", () => {
  const place = { position: 2 ** 40, seal: "ab".repeat(32), format: 2 };
  const cursor = store.cursors.encode("w", place);
  expect(store.cursors.positionIn("w", cursor)).toBe(2 ** 40);
  expect(store.cursors.positionIn("other", cursor)).toBeNull();
  expect(new Cursors(crypto.randomUUID()).positionIn("w", cursor)).toBeNull();
  expect(store.cursors.positionIn("w", cursor.slice(2))).toBeNull();
  expect(store.cursors.encode("w", { ...place, seal: "cd".repeat(32) })).not.toBe(cursor);
});
