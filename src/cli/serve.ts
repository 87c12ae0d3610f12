import { resolve } from "node:path";
import { readSettings, unknownSettings } from "../server/settings.js";
import { startServer } from "../server/start-server.js";

export async function serve(): Promise<void> {
  const settings = readSettings(process.env);
  for (const name of unknownSettings(process.env)) console.error(`foresolve: ${name} is not a setting, and is ignored`);
  const server = await startServer(settings);
  // One Ctrl-C arrives twice, from the terminal and through npm, so a second signal must not cut the draining short.
  const stopping = new Promise((signalled) => process.on("SIGINT", signalled).on("SIGTERM", signalled));
  console.log(`Foresolve is serving ${server.url}/graphql`);
  console.log(`Its log is in ${"url" in settings.database ? "PostgreSQL" : resolve(settings.database.dataDir)}`);
  await stopping;
  await server.stop();
}
