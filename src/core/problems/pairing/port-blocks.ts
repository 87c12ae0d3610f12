import { randomElement, residue } from "../../algorithms/algebra/float-field.js";
import type { Random } from "../../algorithms/random.js";
import { UNAVAILABLE, type Values } from "../../model/values.js";
import type { TutteMatrix } from "./tutte-matrix.js";

/** The most entries to keep, and the most products to mix them from. */
const MOST_ENTRIES = 2e6;
const MOST_PRODUCTS = 2e8;

/**
 * What is left of a Tutte matrix, as plain data: its connected blocks, each with a row for each port. A row has an
 * entry for each of the block's ports, and then for each of its free columns. Those are random mixes of the vertices
 * that were left, so that as many of them as there are open ports do for all.
 */
export interface PortBlocks {
  readonly pairs: number;
  /** The unknown whose absence opens each port. */
  readonly unknown: Int32Array;
  /** What opening a port adds to twice the pairs before any rank: -2 for a vertex, and -1 for each half of an edge. */
  readonly loss: Int32Array;
  /** For each block and then one more, where its ports and its entries start. */
  readonly firstPort: Int32Array;
  readonly firstEntry: Int32Array;
  readonly freeColumns: Int32Array;
  readonly entries: Float64Array;
}

/** Null where they would be too large. */
export function portBlocksOf({ rows, ports, pairs }: TutteMatrix, random: Random): PortBlocks | null {
  const blocks = connectedRows(rows, ports.length).map((block) => {
    const own = block.filter((row) => row < ports.length);
    const free = block.filter((row) => row >= ports.length);
    return { own, free, columns: Math.min(own.length, free.length) };
  });
  const [firstPort, firstEntry] = [[0], [0]];
  let products = 0;
  blocks.forEach(({ own, free, columns }, block) => {
    firstPort.push(firstPort[block] + own.length);
    firstEntry.push(firstEntry[block] + own.length * (own.length + columns));
    for (const row of free) products += rows[row].size * columns;
  });
  if (firstEntry[blocks.length] > MOST_ENTRIES || products > MOST_PRODUCTS) return null;

  const entries = new Float64Array(firstEntry[blocks.length]);
  const rank = new Int32Array(ports.length);
  blocks.forEach(({ own, free, columns }, block) => {
    const startOf = (port: number): number => firstEntry[block] + rank[port] * (own.length + columns);
    own.forEach((port, at) => {
      rank[port] = at;
    });
    for (const port of own) {
      for (const [column, entry] of rows[port])
        if (column < ports.length) entries[startOf(port) + rank[column]] = entry;
    }
    for (const vertex of free) {
      const shares = Float64Array.from({ length: columns }, () => randomElement(random));
      for (const [port, entry] of rows[vertex]) {
        const start = startOf(port) + own.length;
        for (let at = 0; at < columns; at++) entries[start + at] = residue(entries[start + at] - entry * shares[at]);
      }
    }
  });
  const order = blocks.flatMap(({ own }) => own);
  return {
    pairs,
    unknown: Int32Array.from(order, (port) => ports[port]),
    loss: Int32Array.from(order, (port) =>
      ports[port - 1] === ports[port] || ports[port + 1] === ports[port] ? -1 : -2,
    ),
    firstPort: Int32Array.from(firstPort),
    firstEntry: Int32Array.from(firstEntry),
    freeColumns: Int32Array.from(blocks, ({ columns }) => columns),
    entries,
  };
}

/** The pairs under any values, or by bad luck fewer. It takes time for the unknowns, and for the cube of a block's absences. */
export function pairCounter(draws: readonly PortBlocks[]): (values: Values) => number {
  const counters = draws.map((blocks) => new BlockCounter(blocks));
  let absent = new Int32Array(0);
  return (values) => {
    if (absent.length < values.length) absent = new Int32Array(values.length);
    let count = 0;
    for (let unknown = 0; unknown < values.length; unknown++)
      if (values[unknown] === UNAVAILABLE) absent[count++] = unknown;
    let most = 0;
    for (let draw = 0; draw < counters.length; draw++) most = Math.max(most, counters[draw].count(absent, count));
    return most;
  };
}

class BlockCounter {
  readonly #blocks: PortBlocks;
  /** Two entries for each unknown: its ports, or -1. */
  readonly #portsOf: Int32Array;
  readonly #blockOf: Int32Array;
  /** A block's open ports, counted within it, are the first `#openCount` of its stretch. */
  readonly #open: Int32Array;
  readonly #openCount: Int32Array;
  readonly #touched: Int32Array;
  readonly #minor: Float64Array;

  constructor(blocks: PortBlocks) {
    const { unknown, firstPort, firstEntry, freeColumns } = blocks;
    this.#blocks = blocks;
    this.#portsOf = new Int32Array(2 * unknown.reduce((most, each) => Math.max(most, each + 1), 0)).fill(-1);
    unknown.forEach((each, port) => {
      this.#portsOf[2 * each + (this.#portsOf[2 * each] < 0 ? 0 : 1)] = port;
    });
    this.#blockOf = new Int32Array(unknown.length);
    for (const block of freeColumns.keys()) this.#blockOf.fill(block, firstPort[block], firstPort[block + 1]);
    this.#open = new Int32Array(unknown.length);
    this.#openCount = new Int32Array(freeColumns.length);
    this.#touched = new Int32Array(freeColumns.length);
    this.#minor = new Float64Array(
      freeColumns.reduce((most, _, block) => Math.max(most, firstEntry[block + 1] - firstEntry[block]), 0),
    );
  }

  count(absent: Int32Array, absentCount: number): number {
    const { pairs, loss, firstPort } = this.#blocks;
    const portsOf = this.#portsOf;
    const openCount = this.#openCount;
    let halves = 2 * pairs;
    let touched = 0;
    for (let at = 0; at < absentCount; at++) {
      for (
        let slot = 2 * absent[at], end = Math.min(slot + 2, portsOf.length);
        slot < end && portsOf[slot] >= 0;
        slot++
      ) {
        const port = portsOf[slot];
        const block = this.#blockOf[port];
        if (openCount[block] === 0) this.#touched[touched++] = block;
        this.#open[firstPort[block] + openCount[block]++] = port - firstPort[block];
        halves += loss[port];
      }
    }
    while (touched > 0) {
      const block = this.#touched[--touched];
      halves += 2 * this.#pairsIn(block);
      openCount[block] = 0;
    }
    return halves >> 1;
  }

  #pairsIn(block: number): number {
    const { firstPort, firstEntry, freeColumns, entries } = this.#blocks;
    const open = this.#open;
    const minor = this.#minor;
    const first = firstPort[block];
    const ports = firstPort[block + 1] - first;
    const height = this.#openCount[block];
    const free = Math.min(height, freeColumns[block]);
    for (let row = 0, entry = 0; row < height; row++) {
      const start = firstEntry[block] + open[first + row] * (ports + freeColumns[block]);
      entry += row + 1;
      for (let column = row + 1; column < height; column++) minor[entry++] = entries[start + open[first + column]];
      for (let column = 0; column < free; column++) minor[entry++] = entries[start + ports + column];
    }
    return halfRank(minor, height, height + free);
  }
}

/**
 * Half the rank of a skew-symmetric matrix whose columns beyond `height` are 0 against each other. Only the part of
 * the first `height` rows above the diagonal is given, and it is overwritten. It cross-multiplies, and so needs no inverse.
 */
function halfRank(matrix: Float64Array, height: number, width: number): number {
  let pairs = 0;
  for (let one = 0; one < height; one++) {
    const top = one * width;
    // A free column is preferred, which keeps the others 0 against each other.
    let other = width - 1;
    while (other > one && matrix[top + other] === 0) other--;
    if (other === one) continue;
    pairs++;
    const pivot = matrix[top + other];
    const across = other * width;
    for (let row = one + 1; row < height; row++) {
      if (row === other) continue;
      const start = row * width;
      const withOne = matrix[top + row];
      const withOther = row < other ? matrix[start + other] : -matrix[across + row];
      for (let column = row + 1; column < width; column++) {
        if (column === other) continue;
        const below =
          column < other
            ? column < height
              ? -matrix[column * width + other]
              : 0
            : other < height
              ? matrix[across + column]
              : 0;
        matrix[start + column] = residue(
          pivot * matrix[start + column] - withOne * below - withOther * matrix[top + column],
        );
      }
    }
    for (let row = one + 1; row < Math.min(other, height); row++) matrix[row * width + other] = 0;
    if (other < height) for (let column = other + 1; column < width; column++) matrix[across + column] = 0;
  }
  return pairs;
}

function connectedRows(rows: TutteMatrix["rows"], portCount: number): number[][] {
  const isSeen = new Uint8Array(rows.length);
  const blocks: number[][] = [];
  for (let port = 0; port < portCount; port++) {
    if (isSeen[port]) continue;
    const block = [port];
    isSeen[port] = 1;
    for (const row of block) {
      for (const column of rows[row].keys()) {
        if (!isSeen[column]) block.push(column);
        isSeen[column] = 1;
      }
    }
    blocks.push(block);
  }
  return blocks;
}
