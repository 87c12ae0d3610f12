import { UNAVAILABLE, type Values } from "../../model/values.js";
import { rankInPlace } from "../algebra/float-field-rank.js";
import type { PathMatrices } from "./path-matrices.js";

/** Counts disjoint paths as the largest rank among the draws. None errs high, so a full rank is the last word. */
export function rankCounter(matrices: PathMatrices): (values: Values) => number {
  const { rows, columns, rowPorts, columnPorts, draws } = matrices;
  const [openRows, openColumns] = [new Int32Array(rows), new Int32Array(columns)];
  const minor = new Float64Array(rows * columns);
  return (values) => {
    const sourcePorts = listOpenPorts(openRows, rowPorts, values);
    const sinkPorts = listOpenPorts(openColumns, columnPorts, values);
    const height = listFree(openRows, sourcePorts, rowPorts.length, sinkPorts);
    const width = listFree(openColumns, sinkPorts, columnPorts.length, sourcePorts);
    const full = Math.min(height, width, sourcePorts + sinkPorts);
    let paths = 0;
    for (let draw = 0; draw < draws.length && paths < full; draw++) {
      const matrix = draws[draw];
      for (let row = 0, entry = 0; row < height; row++) {
        const start = openRows[row] * columns;
        for (let column = 0; column < width; column++) minor[entry++] = matrix[start + openColumns[column]];
      }
      paths = Math.max(paths, rankInPlace(minor, height, width));
    }
    return paths;
  };
}

function listOpenPorts(list: Int32Array, ports: Int32Array, values: Values): number {
  let length = 0;
  for (let i = 0; i < ports.length; i++) if (values[ports[i]] === UNAVAILABLE) list[length++] = i;
  return length;
}

/** Appends up to `wanted` of the free rows or columns, and returns the list's new length. */
function listFree(list: Int32Array, length: number, firstFree: number, wanted: number): number {
  const count = Math.min(wanted, list.length - firstFree);
  for (let i = 0; i < count; i++) list[length + i] = firstFree + i;
  return length + count;
}
