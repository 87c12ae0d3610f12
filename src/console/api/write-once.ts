import { faultOf } from "./fault.js";

/** The server looks a known key up before it judges a request, so these prove that nothing was recorded. */
const REFUSALS = ["BAD_USER_INPUT", "NOT_FOUND", "ALREADY_EXISTS", "VERSION_CONFLICT"];

const unanswered = new WeakMap<object, unknown>();

/**
 * Sends what a form holds, with an idempotency key. Until the server has said what became of it, sending the same
 * `draft` again repeats the very same request. An edit makes a new draft, and so a new request.
 */
export async function writeOnce<Input extends object, Answer>(
  draft: object,
  input: Input,
  write: (input: Input & { idempotencyKey: string }) => Promise<Answer>,
): Promise<Answer> {
  const fresh = { ...input, idempotencyKey: newIdempotencyKey() };
  const request = (unanswered.get(draft) ?? fresh) as typeof fresh;
  unanswered.set(draft, request);
  try {
    const answer = await write(request);
    unanswered.delete(draft);
    return answer;
  } catch (error) {
    const { code = "" } = faultOf(error as Error);
    if (REFUSALS.includes(code)) unanswered.delete(draft);
    if (code !== "UNAVAILABLE") throw error;
    throw new Error("No answer came, so this may have been recorded. Send it again: it is recorded only once.");
  }
}

/** `crypto.randomUUID` is missing on a page that is served without TLS. */
function newIdempotencyKey(): string {
  return `console-${Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-")}`;
}
