/** Many tags in one cell: a JSON object, a Python dictionary, PostgreSQL's hstore, or `a=1;b=2`. */

const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|=>|[^\s"'{}[\](),;:=]+|\S/gs;
const LONGEST_CELL = 2 ** 16;

export function looksPacked(cell: string): boolean {
  return /^\{\s*["']|^"[^"]*"\s*=>/.test(cell);
}

/** A value that is itself nested stays as it is written. */
export function unpackTags(cell: string): Map<string, string> {
  const tags = new Map<string, string>();
  const text = /^\{.*\}$/s.test(cell) ? cell.slice(1, -1) : cell;
  if (text.length > LONGEST_CELL) return tags;
  let [depth, start, valueStart, key] = [0, 0, -1, ""];
  const close = (end: number): void => {
    if (valueStart >= 0) tags.set(unquoted(key), unquoted(text.slice(valueStart, end)));
    [start, valueStart] = [end + 1, -1];
  };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^[{[(]$/.test(token)) depth++;
    else if (/^[}\])]$/.test(token)) depth--;
    else if (depth === 0 && /^[,;]$/.test(token)) close(index);
    else if (depth === 0 && valueStart < 0 && (/^=>?$/.test(token) || (token === ":" && text !== cell))) {
      [key, valueStart] = [text.slice(start, index), index + token.length];
    }
  }
  close(text.length);
  return tags;
}

/** NumPy prints a number as `np.float64(2.0)`. */
function unquoted(written: string): string {
  const text = written.trim().replace(/^np\.\w+\((.*)\)$/, "$1");
  if (/^(["']).*\1$/s.test(text)) return text.slice(1, -1).replace(/\\(["'\\])/g, "$1");
  return /^(null|none)$/i.test(text) ? "" : text;
}
