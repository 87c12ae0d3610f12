import { graphql, type RegisterInput, type ResultOf, type RevealInput } from "./graphql.js";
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

export type Revealed = NonNullable<ResultOf<typeof REVEAL>["reveal"]>;

/** Its snapshot arrives by subscription, as anyone else's does. */
export async function reveal(input: RevealInput, sending?: Sending): Promise<Revealed> {
  return (await send("mutation", REVEAL, { input }, sending)).reveal as Revealed;
}
