import { unpack } from "../../core/model/pack.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import type { BlobReference } from "../../domain/payloads.js";
import { type Blob, readBlob } from "../../store/blobs.js";
import type { App } from "../app.js";
import type { Sized } from "../shared-cache.js";
import type { Materials } from "../threads/workbench.js";

/** Packed data in shared memory, which threads are handed, and the same unpacked for this one. */
export interface Unpacked<Value> {
  readonly blob: Blob;
  readonly value: Value;
}

export async function loadUnknowns(app: App, { registered }: InstanceState): Promise<Unknowns> {
  return (await load<Unknowns>(app, registered.payload.unknowns)).value;
}

/** The whole instance. A reveal that has a kernel never needs it. */
export async function loadData(app: App, { registered }: InstanceState): Promise<unknown> {
  return (await load(app, registered.payload.data)).value;
}

/** What a thread needs to work on the kernel alone. */
export async function kernelMaterials(app: App, { registered }: InstanceState, kernel: Blob): Promise<Materials> {
  const { problem, unknowns } = registered.payload;
  return { problem, unknowns: (await load(app, unknowns)).blob, data: null, kernel };
}

/** What a thread needs to work on the whole instance, and on its kernel if one is given. */
export async function wholeMaterials(app: App, { registered }: InstanceState, kernel: Blob | null): Promise<Materials> {
  const { problem, unknowns, data } = registered.payload;
  return { problem, unknowns: (await load(app, unknowns)).blob, data: (await load(app, data)).blob, kernel };
}

/** Spares the first requests to a new instance from reading back what was just written. */
export function keepInMemory(app: App, blob: Blob): void {
  app.memory.set(blob.sha256, unpacked(blob));
}

function load<Value>(app: App, reference: BlobReference): Unpacked<Value> | Promise<Unpacked<Value>> {
  return app.memory.get(reference.sha256, async () => unpacked<Value>(await readBlob(app.store.sql, reference)));
}

function unpacked<Value>(blob: Blob): Sized<Unpacked<Value>> {
  return { value: { blob, value: unpack<Value>(blob.content) }, bytes: blob.content.length };
}
