import type { Sizes } from "./settings.js";

/** Up to this many inputs, a batch goes through all of them equally often, however slow the contender. */
const SHORT_CYCLE = 16;
/** In batches' times: how long a contender warms up, and how long one that is slow may go on being timed. */
const WARM_UP = 8;
const PATIENCE = 75;

/** By nearest rank. */
export function quantile(numbers: readonly number[], share: number): number {
  if (numbers.length === 0) throw new Error("Nothing was measured");
  return numbers.toSorted((a, b) => a - b)[Math.max(Math.ceil(share * numbers.length), 1) - 1];
}

export function median(numbers: readonly number[]): number {
  return quantile(numbers, 0.5);
}

export async function timed<Result>(work: () => Result | Promise<Result>): Promise<[milliseconds: number, Result]> {
  const started = performance.now();
  const result = await work();
  return [performance.now() - started, result];
}

/**
 * Each contender's milliseconds for one call, as the median of its batches. They cycle through the same inputs, and
 * take turns, so that whatever slows the machine for a while slows them alike.
 */
export function race<Input>(
  contenders: readonly ((input: Input) => unknown)[],
  inputs: readonly Input[],
  { batches, batchMilliseconds }: Sizes,
): number[] {
  const runners = contenders.map((contender) => new Runner(contender, inputs, batchMilliseconds));
  for (let batch = 0; batch < batches; batch++) {
    for (const runner of runners) {
      if (runner.spent < PATIENCE * batchMilliseconds) runner.runBatch();
    }
  }
  return runners.map(({ times }) => median(times));
}

class Runner<Input> {
  readonly times: number[] = [];
  spent = 0;
  /** Kept so that the compiler cannot drop the work. */
  lastResult: unknown;
  readonly #contender: (input: Input) => unknown;
  readonly #inputs: readonly Input[];
  readonly #batchSize: number;
  #next = 0;

  constructor(contender: (input: Input) => unknown, inputs: readonly Input[], batchMilliseconds: number) {
    this.#contender = contender;
    this.#inputs = inputs;
    let each = 0;
    for (let calls = 1, warming = 0; warming < WARM_UP * batchMilliseconds; calls *= 2) {
      each = this.#run(calls) / calls;
      warming += each * calls;
    }
    const calls = Math.ceil(batchMilliseconds / each);
    const cycle = inputs.length <= Math.max(SHORT_CYCLE, calls) ? inputs.length : 1;
    this.#batchSize = Math.ceil(calls / cycle) * cycle;
    this.#next = 0;
  }

  runBatch(): void {
    const milliseconds = this.#run(this.#batchSize);
    this.spent += milliseconds;
    this.times.push(milliseconds / this.#batchSize);
  }

  #run(calls: number): number {
    const contender = this.#contender;
    const inputs = this.#inputs;
    let next = this.#next;
    let result: unknown;
    const started = performance.now();
    for (let call = 0; call < calls; call++) {
      result = contender(inputs[next]);
      if (++next === inputs.length) next = 0;
    }
    const milliseconds = performance.now() - started;
    this.#next = next;
    this.lastResult = result;
    return milliseconds;
  }
}
