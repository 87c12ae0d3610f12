import { resolve } from "node:path";
import { readSettings } from "../server/settings.js";
import { startServer } from "../server/start-server.js";

export async function serve(): Promise<void> {
  const settings = readSettings(process.env);
  const server = await startServer(settings);
  const stopping = new Promise((signalled) => process.on("SIGINT", signalled).on("SIGTERM", signalled));
  console.log(`Foresolve is serving ${server.url}/graphql`);
  console.log(`Its log is in ${"url" in settings.database ? "PostgreSQL" : resolve(settings.database.dataDir)}`);
  await stopping;
  await server.stop();
}
