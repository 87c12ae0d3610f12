import { once } from "node:events";
import { type AddressInfo, isIPv6 } from "node:net";
import { destination, type Logger, pino } from "pino";
import { App } from "../app/app.js";
import { Authenticator } from "./auth/authenticator.js";
import { isLoopback } from "./http/browser-guard.js";
import { createHttpServer, watchUnusedConnections } from "./http/connections.js";
import { handleRequest, type ServerParts } from "./http/routes.js";
import { serveWebSockets } from "./http/websocket.js";
import { createApi } from "./http/yoga.js";
import { RateLimiter } from "./limits/rate-limiter.js";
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
  const rateLimiter = new RateLimiter(settings.requestsPerSecond);
  const yoga = createApi(app, settings, subscribers, rateLimiter);
  const authenticator = new Authenticator(settings.credentials, logger);
  const services: ServerParts = { app, settings, yoga, authenticator, rateLimiter, metrics, isStopping: false };
  const server = createHttpServer(settings.idleSeconds, (request, response) =>
    handleRequest(services, request, response),
  );
  const webSockets = serveWebSockets(server, services);
  const closeUnused = watchUnusedConnections(server);
  try {
    await once(server.listen(settings.port, settings.host), "listening");
  } catch (error) {
    await app.close();
    throw error;
  }

  async function stop(): Promise<void> {
    logger.info("Stopping, once the requests under way are answered");
    services.isStopping = true;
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
