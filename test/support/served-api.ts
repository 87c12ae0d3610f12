import { afterAll, beforeAll } from "vitest";
import { readSettings } from "../../src/server/settings.js";
import { startServer } from "../../src/server/start-server.js";
import { ApiClient } from "./api-client.js";
import { newDatabase } from "./database.js";

/**
 * A server in this process, on a database of its own, for all the tests of one file. The client also has the
 * `server`, the `database`, and `restart(env)`, which stops the server and starts another on the same database.
 */
export function servedApi(settings = {}) {
  const api = new ApiClient();
  const start = async (env) => {
    const defaults = { PORT: "0", FORESOLVE_LOG_LEVEL: "error" };
    api.server = await startServer(readSettings({ ...defaults, ...api.database.env, ...settings, ...env }));
    api.url = `${api.server.url}/graphql`;
  };
  api.restart = async (env = {}) => {
    await api.server.stop();
    await start(env);
  };
  beforeAll(async () => {
    api.database = await newDatabase();
    await start({});
  });
  afterAll(async () => {
    await api.server?.stop();
    await api.database?.drop();
  });
  return api;
}
