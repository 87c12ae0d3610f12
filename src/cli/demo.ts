import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { badInput } from "../core/model/refusal.js";
import { readSettings } from "../server/settings.js";
import { startServer } from "../server/start-server.js";
import { print } from "./output/print.js";
import { withProgress } from "./output/progress.js";
import { tour } from "./tour.js";

/** Reads none of the environment's settings, so it can touch no database but its own. */
export async function demo({ blocks }: { blocks: number }): Promise<void> {
  if (blocks < 16 || blocks > 300) throw badInput("--blocks must be from 16 to 300");
  const folder = mkdtempSync(join(tmpdir(), "foresolve-demo-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  process.on("SIGINT", () => process.exit(130)).on("SIGTERM", () => process.exit(143));
  const settings = readSettings({ PORT: "0", FORESOLVE_DATA_DIR: folder, FORESOLVE_LOG_LEVEL: "error" });
  const server = await withProgress("Making a temporary database", () => startServer(settings));
  try {
    await tour(server.url, blocks);
  } finally {
    await server.stop();
  }
  await print("\nThat database was temporary. `foresolve serve` keeps one, and `foresolve --help` shows the rest.");
}
