import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { App } from "../app/app.js";
import type { Meter } from "../app/meter.js";
import { THREAD_POOLS } from "../app/threads/threads.js";
import { Refusal } from "../core/model/refusal.js";
import { bearerToken } from "./auth/authenticator.js";
import type { Subscribers } from "./limits/subscribers.js";
import type { Settings } from "./settings.js";

const QUICK = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];
const SLOW = [0.01, 0.1, 0.5, 1, 5, 15, 60, 300, 900];

/** Turns what the app measures into Prometheus's metrics. Every label takes a few fixed values, and none is a key. */
export class Metrics implements Meter {
  readonly #registry = new Registry();
  readonly #reveals = this.#histogram("reveal_seconds", "The time to record a reveal.", QUICK);
  readonly #solves = this.#histogram("solve_seconds", "The time to solve a reveal.", QUICK, "method");
  readonly #builds = this.#histogram("build_seconds", "The time to build a kernel.", SLOW, "outcome");
  readonly #lags = this.#histogram("subscriber_lag_seconds", "An event's age when a subscriber takes it.", QUICK);
  readonly #fields = this.#histogram("field_seconds", "The time to resolve a field.", QUICK, "field", "outcome");
  readonly #alerts = new Counter({
    ...this.#named("alerts_total", "Snapshots held against alerts."),
    labelNames: ["result"],
  });
  /** A plain tally, as it is touched by every request. */
  readonly #responses = new Map<number, number>();

  revealed(seconds: number): void {
    this.#reveals.observe(seconds);
  }

  solved(method: string, seconds: number): void {
    this.#solves.observe({ method: method.toLowerCase() }, seconds);
  }

  built(outcome: string, seconds: number): void {
    this.#builds.observe({ outcome }, seconds);
  }

  delivered(seconds: number): void {
    this.#lags.observe(seconds);
  }

  resolved(field: string, outcome: string, seconds: number): void {
    this.#fields.observe({ field, outcome }, seconds);
  }

  alerted(hasFired: boolean): void {
    this.#alerts.inc({ result: hasFired ? "fired" : "quiet" });
  }

  responded(status: number): void {
    this.#responses.set(status, (this.#responses.get(status) ?? 0) + 1);
  }

  /** Adds what is read off only when metrics are asked for. */
  watch({ memory, threads }: App, subscribers: Subscribers): void {
    this.#gauge("subscribers", "Open subscriptions.", () => subscribers.count);
    this.#gauge("cache_bytes", "What the memory cache holds.", () => memory.bytes);
    this.#counter("cache_lookups_total", "Lookups in the memory cache.", "result", () => [
      ["hit", memory.counts.hits],
      ["miss", memory.counts.misses],
    ]);
    this.#counter("http_responses_total", "HTTP responses.", "status", () => this.#responses);
    const tasks: Gauge = new Gauge({
      ...this.#named("thread_tasks", "Tasks in the pools of threads."),
      labelNames: ["pool", "state"],
      collect() {
        for (const pool of THREAD_POOLS) {
          for (const [state, count] of Object.entries(threads.load(pool))) tasks.set({ pool, state }, count);
        }
      },
    });
    collectDefaultMetrics({ register: this.#registry });
  }

  async serve(request: IncomingMessage, response: ServerResponse, settings: Settings): Promise<void> {
    checkReader(request, settings);
    const text = await this.#registry.metrics();
    response.writeHead(200, { "content-type": this.#registry.contentType, "cache-control": "no-store" }).end(text);
  }

  #named(name: string, help: string): { name: string; help: string; registers: Registry[] } {
    return { name: `foresolve_${name}`, help, registers: [this.#registry] };
  }

  #histogram(name: string, help: string, buckets: number[], ...labelNames: string[]): Histogram {
    return new Histogram({ ...this.#named(name, help), buckets, labelNames });
  }

  #gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({ ...this.#named(name, help), collect: () => gauge.set(read()) });
  }

  #counter(name: string, help: string, label: string, read: () => Iterable<[string | number, number]>): void {
    const collect = (): void => {
      counter.reset();
      for (const [value, count] of read()) counter.inc({ [label]: value }, count);
    };
    const counter: Counter = new Counter({ ...this.#named(name, help), labelNames: [label], collect });
  }
}

/** Metrics show how busy all workspaces are, so no workspace's token opens them. */
function checkReader({ headers }: IncomingMessage, { credentials, metricsToken }: Settings): void {
  if (metricsToken === undefined) {
    if (credentials) throw new Refusal("FORBIDDEN", "metrics are off until FORESOLVE_METRICS_TOKEN is set");
  } else if (!timingSafeEqual(digestOf(bearerToken(headers.authorization) ?? ""), digestOf(metricsToken))) {
    throw new Refusal("UNAUTHENTICATED", "metrics need FORESOLVE_METRICS_TOKEN as the bearer token");
  }
}

function digestOf(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
