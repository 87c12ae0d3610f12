/** A running sum in two doubles (Neumaier), so that terms which nearly cancel keep their small parts. */
export class Sum {
  high: number;
  low: number;

  constructor(high = 0, low = 0) {
    this.high = high;
    this.low = low;
  }

  add(term: number): void {
    const high = this.high + term;
    this.low += Math.abs(this.high) >= Math.abs(term) ? this.high - high + term : term - high + this.high;
    this.high = high;
  }

  get value(): number {
    return this.high + this.low;
  }
}
