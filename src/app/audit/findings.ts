export interface Fault {
  /** Of the event at fault, where that can be known. */
  readonly position: number | null;
  readonly message: string;
}

export const MOST_FAULTS_LISTED = 100;

/** What an audit has checked, and found wrong. */
export class Findings {
  readonly checked = { events: 0, blobs: 0, snapshots: 0, listings: 0, checkpoints: 0 };
  readonly faults: Fault[] = [];
  faultCount = 0;
  /** By their hashes. Revisions and instances share blobs, and each is read once. */
  readonly soundBlobs = new Set<string>();

  add(position: number | null, message: string): void {
    if (this.faultCount++ < MOST_FAULTS_LISTED) this.faults.push({ position, message });
  }

  addForEvent(position: number, fault: string): void {
    this.add(position, `the event at position ${position} ${fault}`);
  }
}

/** Thrown where the log is such that an instance's history cannot be followed any further. */
export class BrokenHistory extends Error {
  readonly position: number;

  constructor(position: number, fault: string) {
    super(`the event at position ${position} ${fault}`);
    this.position = position;
  }
}
