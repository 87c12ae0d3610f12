import { Readable } from "node:stream";
import { stringifyChunked } from "@discoveryjs/json-ext";
import { isAsyncIterable, type Plugin, processRegularResult } from "graphql-yoga";
import type { CostBudget } from "../limits/cost-budget.js";

/** A shorter answer is written in one piece, which is faster. */
const LONG_ANSWER_FIELDS = 50_000;
const SLICE_CHARACTERS = 128 * 1024;

/** Writes a long answer's JSON in slices. Yoga still gives the status and the headers, and cleans the errors. */
export function useLongAnswers(): Plugin<{ budget: CostBudget }> {
  const budgets = new WeakMap<Request, CostBudget>();
  const bodies = new WeakMap<Request, Readable>();
  return {
    onExecute: ({ context: { request, budget } }) => ({
      onExecuteDone() {
        if (request && budget.spent > LONG_ANSWER_FIELDS) budgets.set(request, budget);
      },
    }),
    onResultProcess({ request, result, resultProcessor, setResult }) {
      const budget = budgets.get(request);
      if (!budget || resultProcessor !== processRegularResult || isAsyncIterable(result)) return;
      const stringify = (cleaned: object): string => {
        bodies.set(
          request,
          Readable.from(slicesOf({ ...cleaned, stringify: undefined }, budget), { objectMode: false }),
        );
        return "";
      };
      setResult({ ...result, stringify });
    },
    onResponse({ request, response: { status, headers }, setResponse, fetchAPI }) {
      const body = bodies.get(request);
      if (!body) return;
      headers.delete("content-length");
      setResponse(new fetchAPI.Response(body as unknown as ReadableStream, { status, headers }));
    },
  };
}

async function* slicesOf(answer: object, budget: CostBudget): AsyncGenerator<string> {
  for (const slice of stringifyChunked(answer, { highWaterMark: SLICE_CHARACTERS })) {
    yield slice;
    await budget.turn();
  }
}
