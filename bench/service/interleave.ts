import type { Sizes } from "../settings.js";
import { median, timed } from "../timing.js";

type Request = () => Promise<unknown>;

/**
 * Each request's median time, after a warm-up. They take turns in short rounds rather than one by one, so that what a
 * server still does after it has answered slows its own next request, and not its peer's.
 */
export async function interleave(requests: readonly Request[], sizes: Sizes): Promise<number[]> {
  return (await timeInTurns(requests, sizes)).map(median);
}

/** Likewise, but all of each request's times. */
export async function timeInTurns(
  requests: readonly Request[],
  { rounds, revealsPerRound }: Sizes,
): Promise<number[][]> {
  const times = requests.map((): number[] => []);
  for (let round = -Math.ceil(rounds / 2); round < rounds; round++) {
    for (const [index, request] of requests.entries()) {
      for (let turn = 0; turn < revealsPerRound; turn++) {
        const [milliseconds] = await timed(request);
        if (round >= 0) times[index].push(milliseconds);
      }
    }
  }
  return times;
}
