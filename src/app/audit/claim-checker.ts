import type { Revision } from "../../domain/instance/instance.js";
import { packRevision } from "../revisions/open-revision.js";
import type { Opening } from "../services.js";
import type { Claim } from "../threads/auditing-tasks.js";
import type { Threads } from "../threads/threads.js";
import type { Findings } from "./findings.js";

/** A batch is about as much work as solving an instance of this size once. */
const BATCH_INSTANCE_BYTES = 2 ** 20;
const LARGEST_BATCH = 100;

/** Has one instance's snapshots solved again in threads, with no more of them in memory than keeps the threads busy. */
export class ClaimChecker {
  readonly #threads: Threads;
  readonly #opening: Opening;
  readonly #findings: Findings;
  /** All of one revision. */
  readonly #gathered: { revision: Revision; position: number; claim: Claim }[] = [];
  readonly #underWay: { positions: number[]; faults: Promise<(string | null)[]> }[] = [];

  constructor(threads: Threads, opening: Opening, findings: Findings) {
    this.#threads = threads;
    this.#opening = opening;
    this.#findings = findings;
  }

  async add(revision: Revision, position: number, claim: Claim): Promise<void> {
    this.#findings.checked.snapshots++;
    this.#findings.checked.listings += claim.listings.size;
    if (this.#gathered[0]?.revision !== revision) await this.#send();
    const batchSize = Math.min(LARGEST_BATCH, BATCH_INSTANCE_BYTES / revision.facts.data.bytes);
    if (this.#gathered.push({ revision, position, claim }) >= batchSize) await this.#send();
    await this.#collectAllBut(this.#threads.size);
  }

  async finish(): Promise<void> {
    await this.#send();
    await this.#collectAllBut(0);
  }

  async #send(): Promise<void> {
    const batch = this.#gathered.splice(0);
    if (batch.length === 0) return;
    const [{ revision }] = batch;
    const task = { revision: await packRevision(this.#opening, revision), claims: batch.map(({ claim }) => claim) };
    const faults = this.#threads.run("auditClaims", task, { workspace: revision.workspace, pool: "fullSolves" });
    // A failure is thrown when its batch is collected, and must not count as unhandled before.
    faults.catch(() => {});
    this.#underWay.push({ positions: batch.map(({ position }) => position), faults });
  }

  async #collectAllBut(kept: number): Promise<void> {
    for (const { positions, faults } of this.#underWay.splice(0, this.#underWay.length - kept)) {
      for (const [i, fault] of (await faults).entries()) if (fault) this.#findings.addForEvent(positions[i], fault);
    }
  }
}
