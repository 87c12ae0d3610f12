import { STRICT_REFUSAL } from "../../core/model/warning.js";
import { faultOf } from "./fault.js";
import { writeOnce } from "./write-once.js";

/** What the server would warn of. Nothing has been recorded. */
export class Doubts extends Error {
  readonly warnings: readonly { message: string }[];

  constructor(messages: readonly string[]) {
    super(messages.join("\n"));
    this.warnings = messages.map((message) => ({ message }));
  }
}

const heard = new WeakSet<object>();

/**
 * Like `writeOnce`, for a request with files that have not been previewed. Its first sending throws `Doubts` if they
 * draw a warning that is not among `shown`, and the same draft sent again is recorded all the same.
 */
export async function writeUnlessDoubted<Input extends object, Answer>(
  draft: object,
  input: Input,
  write: (input: Input & { idempotencyKey: string }) => Promise<Answer>,
  shown: readonly { message: string }[] = [],
): Promise<Answer> {
  if (heard.has(draft)) return writeOnce(draft, input, write);
  try {
    return await writeOnce(draft, { ...input, strict: true }, write);
  } catch (error) {
    const [heading, ...warnings] = faultOf(error as Error).message.split("\n");
    if (!heading.startsWith(STRICT_REFUSAL)) throw error;
    heard.add(draft);
    const unseen = warnings.filter((warning) => !shown.some(({ message }) => message === warning));
    if (unseen.length > 0) throw new Doubts(unseen);
    return writeOnce(draft, input, write);
  }
}
