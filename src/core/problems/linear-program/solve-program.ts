import { badInput } from "../../model/refusal.js";
import { balance } from "./balance.js";
import { isFeasible, lowersCost, provesInfeasible, provesOptimal, TIE, undercuts } from "./certificates.js";
import { endlessDirections, leastViolation, type Program, type ProgramOutcome } from "./program.js";
import { refine } from "./refine.js";
import { magnified, type Rescaled, rescale, unscaled } from "./rescale.js";
import { type ClaimedOptimum, runHighs } from "./run-highs.js";

const ANCHORS = ["middle", "smallest", "largest"] as const;
/** Entries below such a share of the largest may be rounding where 0 is meant. Each share is tried in turn. */
const NOISE = [0, 1e-15, 1e-13, 1e-11, 1e-9];

/** How often the correction of a point may be corrected in its turn. */
const REFINEMENTS = 2;

/**
 * HiGHS works to absolute tolerances and drops tiny entries, so each outcome needs a certificate that holds for the
 * program as given. Where one fails, HiGHS gets the program in other units; where all fail, the answer is a refusal.
 */
export function solveProgram(program: Program): ProgramOutcome {
  const outcome = confirmedOutcome(program, REFINEMENTS);
  if (outcome) return outcome;
  throw badInput(
    "no answer to this linear program could be confirmed: its numbers differ too much in size, or its constraints " +
      "nearly coincide. Choose units that bring them closer, and leave out limits that stand for infinity",
  );
}

function confirmedOutcome(program: Program, refinements: number): ProgramOutcome | null {
  const { lower, upper, rowLower, rowUpper } = program;
  if (lower.some((least, j) => least > upper[j]) || rowLower.some((least, i) => least > rowUpper[i]))
    return "INFEASIBLE";
  const evidence = new Evidence(program);
  for (const [units, presolve] of attempts(program)) {
    const proof = evidence.optimum(units, presolve);
    if (proof && refinements === 0) return proof.point;
    if (proof) return refine(program, proof, (correction) => confirmedOutcome(correction, refinements - 1));
    const outcome = evidence.infeasibility(units, presolve) ?? evidence.unboundedness(units, presolve);
    if (outcome) return outcome;
  }
  return null;
}

/** Units to try, each with whether HiGHS presolves. */
function* attempts(program: Program): Generator<[Rescaled, boolean]> {
  yield [unscaled(program), true];
  yield [unscaled(program), false];
  for (const factors of [balance(program, "all numbers"), balance(program, "entries")]) {
    for (const limits of ANCHORS) {
      for (const costs of ANCHORS) yield [rescale(program, factors, limits, costs), limits === costs];
    }
  }
}

/** What holds of one claim of an optimum. */
interface Examination {
  readonly feasible: Float64Array[];
  readonly proven?: ClaimedOptimum;
  /** Whether the proof holds with the costs as they are, to all but their last digits. */
  readonly isSharp: boolean;
}

/** Asks HiGHS only for optima: its other verdicts come without a certificate, and do not always tell the two apart. */
class Evidence {
  readonly #program: Program;
  /** Every feasible point found so far, proven optimal or not. */
  readonly #rivals: Float64Array[] = [];
  #isFeasible = false;

  constructor(program: Program) {
    this.#program = program;
  }

  /** Costs that nearly tie can hide a large gain on a long way, so a proof that rests on them gets a closer look. */
  optimum(units: Rescaled, presolve: boolean): ClaimedOptimum | null {
    const program = this.#program;
    const first = this.#examine(units, presolve);
    if (!first.proven) return null;
    if (first.isSharp) return first.proven;
    const closer = this.#examine(magnified(units), true);
    const isUnbeaten = (proof: ClaimedOptimum | undefined): boolean =>
      proof !== undefined && !this.#rivals.some((rival) => undercuts(program, rival, proof.point));
    return [first.proven, closer.proven].find(isUnbeaten) ?? null;
  }

  #examine(units: Rescaled, presolve: boolean): Examination {
    const program = this.#program;
    const claim = runHighs(units.program, presolve);
    if (!claim) return { feasible: [], isSharp: false };
    const prices = readings(claim.prices, units.priceUnit);
    const feasible = feasiblePoints(program, claim, units);
    this.#rivals.push(...feasible);
    this.#isFeasible ||= feasible.length > 0;
    const proven = feasible
      .flatMap((point) => prices.map((reading) => ({ point, prices: reading })))
      .find((proof) => provesOptimal(program, proof.point, proof.prices));
    const isSharp =
      proven !== undefined && prices.some((reading) => provesOptimal(program, proven.point, reading, TIE));
    return { feasible, proven, isSharp };
  }

  infeasibility(units: Rescaled, presolve: boolean): ProgramOutcome | null {
    const claim = this.#isFeasible ? null : runHighs(leastViolation(units.program), presolve);
    if (!claim) return null;
    const prices = readings(claim.prices, units.priceUnit);
    if (prices.some((reading) => provesInfeasible(this.#program, reading))) return "INFEASIBLE";
    this.#isFeasible = feasiblePoints(this.#program, claim, units).length > 0;
    return null;
  }

  unboundedness(units: Rescaled, presolve: boolean): ProgramOutcome | null {
    const claim = this.#isFeasible ? runHighs(endlessDirections(units.program), presolve) : null;
    if (!claim) return null;
    // Only a direction's proportions matter, so it is brought to a length that the original's limits of ±1 allow.
    const longest = units.variableUnit.reduce((most, unit) => Math.max(most, unit));
    const variableUnit = units.variableUnit.map((unit) => unit / longest);
    const directions = feasiblePoints(endlessDirections(this.#program), claim, { ...units, variableUnit });
    return directions.some((direction) => lowersCost(this.#program, direction)) ? "UNBOUNDED" : null;
  }
}

function feasiblePoints(program: Program, claim: ClaimedOptimum, { variableUnit }: Rescaled): Float64Array[] {
  const { lower, upper } = program;
  return readings(claim.point.subarray(0, lower.length), variableUnit)
    .map((point) => point.map((value, j) => Math.min(Math.max(value, lower[j]), upper[j]) + 0))
    .filter((point) => isFeasible(program, point));
}

/** A claimed vector in the original's units, with ever more of its smallest entries taken for 0. */
function readings(vector: Float64Array, unit: Float64Array): Float64Array[] {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const floors = NOISE.map((share) => share * Math.max(largest, 1));
  const changes = (floor: number, at: number): boolean =>
    at === 0 || vector.some((value) => Math.abs(value) > floors[at - 1] && Math.abs(value) <= floor);
  return floors
    .filter(changes)
    .map((floor) => vector.map((value, at) => (Math.abs(value) > floor ? value * unit[at] : 0)));
}
