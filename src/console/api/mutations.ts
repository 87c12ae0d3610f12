import { graphql, type RegisterInput, type VariablesOf } from "./graphql.js";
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

const REVEAL = graphql(`
  mutation Reveal($input: RevealInput!) {
    reveal(input: $input) { id version }
  }
`);

/** Gives the new version. Its snapshot arrives by subscription, as anyone else's does. */
export async function reveal(input: VariablesOf<typeof REVEAL>["input"], sending?: Sending): Promise<number> {
  return (await send("mutation", REVEAL, { input }, sending)).reveal?.version ?? 0;
}
