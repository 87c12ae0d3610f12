import type { Claim } from "../threads/auditing-tasks.js";
import type { Materials } from "../threads/workbench.js";
import type { Findings } from "./findings.js";
import type { Operator } from "./operator.js";

/** A batch is about as much work as solving an instance of this size once. */
const BATCH_INSTANCE_BYTES = 2 ** 20;
const LARGEST_BATCH = 100;

/** Has one instance's snapshots solved again in threads, with no more of them in memory than keeps the threads busy. */
export class ClaimChecker {
  readonly #operator: Operator;
  readonly #materials: Materials;
  readonly #findings: Findings;
  readonly #batchSize: number;
  readonly #gathered: { position: number; claim: Claim }[] = [];
  readonly #underWay: { positions: number[]; faults: Promise<(string | null)[]> }[] = [];

  constructor(operator: Operator, materials: Materials, findings: Findings) {
    this.#operator = operator;
    this.#materials = materials;
    this.#findings = findings;
    this.#batchSize = Math.min(LARGEST_BATCH, BATCH_INSTANCE_BYTES / (materials.data?.content.length ?? 1));
  }

  async add(position: number, claim: Claim): Promise<void> {
    this.#findings.checked.snapshots++;
    this.#findings.checked.listings += claim.listings.size;
    if (this.#gathered.push({ position, claim }) >= this.#batchSize) this.#send();
    await this.#collectAllBut(this.#operator.threads.size);
  }

  async finish(): Promise<void> {
    if (this.#gathered.length > 0) this.#send();
    await this.#collectAllBut(0);
  }

  #send(): void {
    const batch = this.#gathered.splice(0);
    const task = { materials: this.#materials, claims: batch.map(({ claim }) => claim) };
    const faults = this.#operator.threads.run("auditClaims", task, { workspace: "", pool: "fullSolves" });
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
