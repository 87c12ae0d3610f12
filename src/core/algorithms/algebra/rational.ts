import { badInput, type Place, quote } from "../../model/refusal.js";

/** In lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Room for every double, and a limit to the work that a short text can ask for. */
const MOST_DIGITS = 400;
const LARGEST_EXPONENT = 400;

const FRACTION = /^([+-]?\d+)\/(\d+)$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Reads 3, 0.25, "-7/3" or "1e-3" exactly, and refuses all else. A number means the digits that it prints as. */
export function parseRational(given: unknown, place?: Place): Rational {
  if (typeof given !== "number" && typeof given !== "string") {
    throw badInput('an exact number is a number, or a string such as "-7/3"', { place });
  }
  const text = String(given);
  const refusal = (fault: string): Error => badInput(`${quote(text)} ${fault}`, { place });
  const whole = (digits: string): bigint => {
    if (digits.replace(/^[+-]/, "").length > MOST_DIGITS) throw refusal(`has more than ${MOST_DIGITS} digits`);
    return BigInt(digits);
  };

  const fraction = FRACTION.exec(text);
  if (fraction) {
    const denominator = whole(fraction[2]);
    if (denominator === 0n) throw refusal("divides by zero");
    return inLowestTerms(whole(fraction[1]), denominator);
  }
  const decimal = DECIMAL.exec(text);
  if (!decimal) throw refusal('is not an exact number, such as 3, 0.25, "-7/3" or "1e-3"');
  const [, sign, before, after = "", exponent = "0"] = decimal;
  if (Math.abs(Number(exponent)) > LARGEST_EXPONENT) throw refusal(`has an exponent beyond ±${LARGEST_EXPONENT}`);
  const digits = whole(sign + before + after);
  const shift = Number(exponent) - after.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? inLowestTerms(digits, scale) : { numerator: digits * scale, denominator: 1n };
}

export function addRationals(a: Rational, b: Rational): Rational {
  return inLowestTerms(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  let [larger, smaller] = [a, b];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger < 0n ? -larger : larger;
}

function inLowestTerms(numerator: bigint, denominator: bigint): Rational {
  const divisor = greatestCommonDivisor(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}
