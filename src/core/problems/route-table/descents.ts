/** For each of a table's columns in turn: some vertices from which routes descend to its target, and how far. */
export class Descents {
  readonly vertices: number[] = [];
  readonly #lengths: number[] = [];
  readonly #first = [0];

  add(vertex: number, length: number): void {
    this.vertices.push(vertex);
    this.#lengths.push(length);
  }

  endColumn(): void {
    this.#first.push(this.vertices.length);
  }

  /** Lowers each cell to the shortest way on from a source, which reaches `v` at `distances[lanes * v + lane]`. */
  join(row: Float64Array, distances: Float64Array, lanes = 1, lane = 0): void {
    const { vertices } = this;
    const lengths = this.#lengths;
    const first = this.#first;
    for (let column = 0; column < row.length; column++) {
      let shortest = row[column];
      for (let i = first[column], end = first[column + 1]; i < end; i++) {
        const whole = distances[lanes * vertices[i] + lane] + lengths[i];
        if (whole < shortest) shortest = whole;
      }
      row[column] = shortest;
    }
  }
}
