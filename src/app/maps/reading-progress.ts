import type { InstanceAddress } from "../../domain/events.js";
import { addressKey } from "../address-key.js";

/** How far this process has come with the files of each instance that it is registering or revising. */
export class ReadingProgress {
  readonly #percents = new Map<string, Int32Array>();

  /** The thread that reads is blocked, so it tells its percentage through shared memory. */
  async follow<Result>(address: InstanceAddress, read: (percent: Int32Array) => Promise<Result>): Promise<Result> {
    const [key, percent] = [keyOf(address), new Int32Array(new SharedArrayBuffer(4))];
    this.#percents.set(key, percent);
    try {
      return await read(percent);
    } finally {
      if (this.#percents.get(key) === percent) this.#percents.delete(key);
    }
  }

  /** From 0 to 1, and null while nothing is being read. */
  shareOf(address: InstanceAddress): number | null {
    const percent = this.#percents.get(keyOf(address));
    return percent ? Atomics.load(percent, 0) / 100 : null;
  }
}

function keyOf({ workspace, instance }: InstanceAddress): string {
  return addressKey({ workspace, instance: instance.normalize() });
}
