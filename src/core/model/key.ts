import { badInput, type Place, quote } from "./refusal.js";

const LONGEST_KEY = 200;
const PLAIN_KEY = /^[ -~]{1,200}$/;
const CONTROL_OR_LONE_SURROGATE = /[\p{Cc}\p{Cs}]/u;

/** A user's name for something, in the one form that is compared and stored. `role` says what it names. */
export function checkKey(text: string, role: string, place?: Place): string {
  if (PLAIN_KEY.test(text)) return text;
  const key = text.normalize("NFC");
  const fault = faultOf(key);
  if (fault) throw badInput(`${role} ${quote(key)} ${fault}`, { key: key.slice(0, LONGEST_KEY), place });
  return key;
}

/** As `checkKey`, for lookups: text that can be no key names nothing. */
export function asKey(text: string): string | null {
  if (PLAIN_KEY.test(text)) return text;
  const key = text.normalize("NFC");
  return faultOf(key) ? null : key;
}

function faultOf(key: string): string | null {
  if (key === "") return "is empty";
  if (key.length > 2 * LONGEST_KEY || [...key].length > LONGEST_KEY) return `is over ${LONGEST_KEY} characters long`;
  return CONTROL_OR_LONE_SURROGATE.test(key) ? "holds a control character" : null;
}
