import Flatbush from "flatbush";
import { type Place, quote } from "../../core/model/refusal.js";
import type { ReadingReport } from "../reading-report.js";
import { Alike } from "./alike.js";

/** How many decimals a position must keep to count as another's rounding: about a metre, or a centimetre. */
const FEWEST_DECIMALS = { globe: 5, plane: 2 };
/** In so crowded a spot, the first few tell enough. */
const MOST_NEIGHBOURS = 16;
const LEVEL_METRES = 0.01;

/** Notes the distinct positions of lines that join by position, and warns where a join may be missed or false. */
export class NearPositions {
  readonly #x: number[] = [];
  readonly #y: number[] = [];
  readonly #height: number[] = [];
  readonly #feature: number[] = [];
  readonly #ends = new Set<number>();
  readonly #levels = new Alike();
  readonly #placeAt: (at: number) => Place;

  constructor(placeAt: (at: number) => Place) {
    this.#placeAt = placeAt;
  }

  /** `index` counts the distinct positions in the order in which they first come. */
  note(index: number, [x, y]: readonly number[], height: number, isEnd: boolean, feature: number): void {
    if (isEnd) this.#ends.add(index);
    if (index === this.#x.length) {
      this.#x.push(x);
      this.#y.push(y);
      this.#height.push(height);
      this.#feature.push(feature);
    } else if (Math.abs(height - this.#height[index]) > LEVEL_METRES) {
      const key = this.#keyOf(index);
      this.#levels.add(`${quote(key)} at ${this.#height[index]} and ${height}`, this.#placeAt(feature), key);
    }
  }

  warn(report: ReadingReport, onGlobe: boolean): void {
    const levels = this.#levels;
    const joined = `lines are joined at ${levels.counted("position")} where they differ in height (${levels.examples})`;
    levels.warn(report, `${joined}: move a bridge's position a little to keep it apart`);
    const near = this.#nearPairs(onGlobe);
    const apart = `${near.counted("pair")} of positions nearly meet (${near.examples})`;
    near.warn(report, `${apart}: only equal positions join, so snap them if they are one`);
  }

  #nearPairs(onGlobe: boolean): Alike {
    const [xs, ys, near] = [this.#x, this.#y, new Alike()];
    if (xs.length === 0) return near;
    const decimals = FEWEST_DECIMALS[onGlobe ? "globe" : "plane"];
    const reach = 0.51 * 10 ** -decimals;
    const wrapped = (index: number): number => (onGlobe && xs[index] === 180 ? -180 : xs[index]);
    const tree = new Flatbush(xs.length);
    for (let index = 0; index < xs.length; index++) tree.add(wrapped(index), ys[index]);
    tree.finish();
    for (const end of this.#ends) {
      const [x, y] = [wrapped(end), ys[end]];
      for (const other of tree.neighbors(x, y, MOST_NEIGHBOURS, 2 * reach)) {
        if (this.#feature[other] === this.#feature[end] || (this.#ends.has(other) && other > end)) continue;
        if (!isRounding(x, wrapped(other), decimals) || !isRounding(y, ys[other], decimals)) continue;
        const pair = `${quote(this.#keyOf(other))} beside ${quote(this.#keyOf(end))}`;
        near.add(pair, this.#placeAt(this.#feature[end]), this.#keyOf(end));
      }
    }
    return near;
  }

  #keyOf(index: number): string {
    return `${this.#x[index]},${this.#y[index]}`;
  }
}

/** Whether two numbers differ only by the noise of arithmetic, or the shorter is the longer with fewer decimals. */
function isRounding(one: number, other: number, fewestDecimals: number): boolean {
  const gap = Math.abs(one - other);
  if (gap <= 10 ** -(fewestDecimals + 4)) return true;
  const [fewer, more] = [one, other].map((number) => String(number).split(".")[1]?.length ?? 0).sort((a, b) => a - b);
  return fewer < more && gap <= 0.51 * 10 ** -Math.max(fewer, fewestDecimals);
}
