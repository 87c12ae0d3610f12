/** Background work that runs when woken and on a timer, never twice at once. A wake during a run brings one more. */
export class Routine {
  readonly #work: () => Promise<void>;
  readonly #onError: (error: unknown) => void;
  readonly #timer: NodeJS.Timeout;
  #running: Promise<void> | null = null;
  #isWanted = false;
  #isStopped = false;

  constructor(work: () => Promise<void>, everyMilliseconds: number, onError: (error: unknown) => void) {
    this.#work = work;
    this.#onError = onError;
    this.#timer = setInterval(() => this.wake(), everyMilliseconds).unref();
  }

  wake(): void {
    this.#isWanted = true;
    this.#running ??= this.#run();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    clearInterval(this.#timer);
    await this.#running;
  }

  async #run(): Promise<void> {
    // Lets the waker finish first, and gathers the wakes of one turn of the event loop.
    await new Promise(setImmediate);
    while (this.#isWanted && !this.#isStopped) {
      this.#isWanted = false;
      await this.#work().catch(this.#onError);
    }
    this.#running = null;
  }
}
