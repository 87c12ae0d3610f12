import { request } from "../../client/request.js";
import type { Size } from "../../core/model/problem.js";
import type { OutputFlags, ProblemFlags, ServerFlags, WriteFlags } from "../flags/options.js";
import { problemInput } from "../flags/problem-input.js";
import { unknownsFile } from "../flags/read-file.js";
import { counted, print } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { sizeText } from "../output/solution-text.js";
import { connectionOf, write } from "./connection.js";

interface Kernel {
  status: string;
  size: Size | null;
  reason: string | null;
}

interface Registered {
  key: string;
  size: Size;
  unknownCount: number;
  kernel: Kernel;
}

const KERNEL = "{ status size { vertices items } errorBound buildMilliseconds reason }";
const REGISTER = `mutation($input: RegisterInstanceInput!) {
  registerInstance(input: $input) { key problem size { vertices items } unknownCount kernel ${KERNEL} }
}`;

export async function register(
  key: string,
  flags: ProblemFlags & ServerFlags & WriteFlags & OutputFlags & { wait: boolean },
): Promise<void> {
  const { registerInstance: instance } = await withProgress("Registering", async () => {
    const input = { key, problem: await problemInput(flags), unknownsFile: await unknownsFile(flags) };
    return write<{ registerInstance: Registered }>(flags, REGISTER, input);
  });
  const unknowns = counted(instance.unknownCount, "unknown");
  if (!flags.json) await print(`Registered ${instance.key}: ${sizeText(instance.size)}, ${unknowns}`);
  if (flags.wait) await withProgress("Building the kernel", () => awaitKernel(instance, flags));
  const { status, size, reason } = instance.kernel;
  const detail = size ? sizeText(size) : (reason ?? "reveals are solved in full until it is ready");
  await print(flags.json ? JSON.stringify(instance) : `Kernel ${status}: ${detail}`);
}

async function awaitKernel(instance: Registered, flags: ServerFlags): Promise<void> {
  const query = `query($key: ID!) { instance(key: $key) { kernel(waitSeconds: 30) ${KERNEL} } }`;
  while (instance.kernel.status === "BUILDING") {
    const data = await request<{ instance: Registered }>(connectionOf(flags), {
      query,
      variables: { key: instance.key },
    });
    instance.kernel = data.instance.kernel;
  }
}
