import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { destination, pino } from "pino";
import { App } from "../app/app.js";
import { route } from "./routes.js";
import type { Settings } from "./settings.js";
import { serveWebSockets } from "./websocket.js";
import { createApi } from "./yoga.js";

export interface RunningServer {
  /** Such as http://127.0.0.1:4000, with no path. */
  readonly url: string;
  readonly app: App;
  /** Lets the requests under way finish, and ends subscriptions with UNAVAILABLE so that they resume elsewhere. */
  stop(): Promise<void>;
}

const DRAIN_MILLISECONDS = 20_000;

export async function startServer(settings: Settings): Promise<RunningServer> {
  const logger = pino({ level: settings.logLevel }, destination(2));
  const app = await App.open(settings, logger);
  const yoga = createApi(app, settings);
  const server = createServer((request, response) => route(app, yoga, request, response));
  const webSockets = serveWebSockets(server, yoga, settings, logger);
  try {
    await once(server.listen(settings.port, settings.host), "listening");
  } catch (error) {
    await app.close();
    throw error;
  }

  async function stop(): Promise<void> {
    const drained = new Promise((resolve) => server.close(resolve));
    const sweep = setInterval(() => server.closeIdleConnections(), 20);
    const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MILLISECONDS);
    await webSockets.close();
    app.feed.close();
    await drained;
    clearInterval(sweep);
    clearTimeout(deadline);
    await app.close();
  }

  const { port } = server.address() as AddressInfo;
  return { url: `http://${isIPv6(settings.host) ? `[${settings.host}]` : settings.host}:${port}`, app, stop };
}
