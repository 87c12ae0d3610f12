import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { destination, type Logger, pino } from "pino";
import { App } from "../app/app.js";
import { Gate } from "./auth/gate.js";
import { isLoopback } from "./http/browser-guard.js";
import { answer, type Site } from "./http/routes.js";
import { watchUnusedConnections } from "./http/unused-connections.js";
import { serveWebSockets } from "./http/websocket.js";
import { createApi } from "./http/yoga.js";
import { STALL_MILLISECONDS, Subscribers } from "./limits/subscribers.js";
import { Metrics } from "./metrics.js";
import { badSetting, type Settings } from "./settings.js";

export interface RunningServer {
  /** Such as http://127.0.0.1:4000, with no path. */
  readonly url: string;
  readonly app: App;
  /** Lets the requests under way finish, and ends subscriptions with UNAVAILABLE so that they resume elsewhere. */
  stop(): Promise<void>;
}

/** Longer than load balancers keep an idle connection, so that they never send into one that is being closed. */
const KEEP_ALIVE_MILLISECONDS = 65_000;

export async function startServer(
  settings: Settings,
  logger: Logger = pino({ level: settings.logLevel }, destination(2)),
): Promise<RunningServer> {
  const host = isIPv6(settings.host) ? `[${settings.host}]` : settings.host;
  if (!settings.credentials && !isLoopback(host)) {
    throw badSetting("HOST", "listening beyond loopback needs FORESOLVE_JWT_SECRET or FORESOLVE_JWKS_URL");
  }
  const metrics = new Metrics();
  const app = await App.open(settings, logger, metrics);
  const subscribers = new Subscribers(settings.subscriptions);
  metrics.watch(app, subscribers);
  const yoga = createApi(app, settings, subscribers);
  const site: Site = { app, settings, yoga, gate: new Gate(settings, logger), metrics, isStopping: false };
  const listener: RequestListener = (request, response) => answer(site, request, response);
  // A client that asks before it sends a body is told to go on only once it has been let in.
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MILLISECONDS }, listener).on("checkContinue", listener);
  const webSockets = serveWebSockets(server, site);
  const closeUnused = watchUnusedConnections(server);
  try {
    await once(server.listen(settings.port, settings.host), "listening");
  } catch (error) {
    await app.close();
    throw error;
  }

  async function stop(): Promise<void> {
    logger.info("Stopping, once the requests under way are answered");
    site.isStopping = true;
    const drained = new Promise((resolve) => server.close(resolve));
    const sweep = setInterval(() => server.closeIdleConnections(), 20);
    // A request may be on its way.
    const grace = setTimeout(closeUnused, STALL_MILLISECONDS);
    const deadline = setTimeout(() => {
      logger.warn("Cutting off the requests that outlasted FORESOLVE_DRAIN_SECONDS");
      server.closeAllConnections();
      webSockets.terminate();
    }, settings.drainSeconds * 1000);
    subscribers.close();
    // Ends the waits for kernels too.
    app.feed.close();
    await Promise.all([webSockets.close(), drained]);
    clearInterval(sweep);
    clearTimeout(grace);
    clearTimeout(deadline);
    await app.close();
  }

  const { port } = server.address() as AddressInfo;
  return { url: `http://${host}:${port}`, app, stop };
}
