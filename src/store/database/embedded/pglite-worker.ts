// PGlite blocks the thread that it runs on. This one says when it is ready, then answers protocol messages until null.
// If the database crashes, its last message is a string that says why.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { PGlite } from "@electric-sql/pglite";
import type { WorkerOrders } from "./start-worker.js";
import { createPglite, openSyncedPglite } from "./synced-pglite.js";

/** The status that PGlite throws to unwind from an ordinary SQL error. */
const SQL_ERROR = 100;

const { job, cluster, readOnly } = workerData as WorkerOrders;
if (job === "create") {
  await createPglite(cluster);
  process.exit(0);
}
let complaint = "The embedded database crashed";
const database = await openSyncedPglite(cluster, (line) => {
  complaint = line;
});
if (readOnly) await database.exec("set default_transaction_read_only = on");
serve(database, parentPort as MessagePort);

function serve(pglite: PGlite, port: MessagePort): void {
  exitOnCrash(pglite, port);
  port.on("message", async (messages: Uint8Array | null) => {
    if (messages === null) {
      await pglite.close();
      process.exit(0);
    }
    const chunks: Uint8Array[] = [];
    await pglite.execProtocolRawStream(messages, {
      syncToFs: false,
      onRawData: (bytes) => chunks.push(bytes.slice()),
    });
    const answer = joined(chunks);
    port.postMessage(answer, [answer.buffer]);
  });
  port.postMessage("ready");
}

/** PGlite swallows a FATAL, a PANIC or a trap and carries on in a broken state, where PostgreSQL would restart. */
function exitOnCrash({ Module }: PGlite, port: MessagePort): void {
  const handleMessage = Module._PostgresMainLoopOnce;
  Module._PostgresMainLoopOnce = () => {
    try {
      handleMessage();
    } catch (error) {
      if ((error as { status?: number }).status === SQL_ERROR) throw error;
      port.postMessage(complaint);
      process.exit(1);
    }
  };
}

/** Unlike `Buffer.concat`, never shares its memory, so that it can be handed to another thread. */
function joined(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
