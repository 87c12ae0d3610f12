import { graphql, type RegisterInput } from "./graphql.js";
import { type Sending, send } from "./send.js";

const REGISTER = graphql(`
  mutation Register($input: RegisterInstanceInput!, $waitSeconds: Int!) {
    registerInstance(input: $input) { id kernel(waitSeconds: $waitSeconds) { id } }
  }
`);

/** Waits up to `waitSeconds` for the kernel. */
export async function register(input: RegisterInput, waitSeconds: number, sending?: Sending): Promise<void> {
  await send("mutation", REGISTER, { input, waitSeconds }, sending);
}
