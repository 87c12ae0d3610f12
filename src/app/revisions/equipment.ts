import type { InstanceAddress } from "../../domain/events.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import type { App } from "../app.js";
import type { Materials } from "../threads/workbench.js";
import { loadKernel } from "./load-kernel.js";
import { kernelMaterials, wholeMaterials } from "./materials.js";

export type Method = "KERNEL" | "FULL";

export interface Equipment {
  readonly instance: InstanceState;
  readonly materials: Materials;
  readonly method: Method;
}

/** What a thread needs for optima alone, or for their items too. It holds the kernel, if one is ready. */
export async function equipmentFor(app: App, address: InstanceAddress, need: "optima" | "items"): Promise<Equipment> {
  const instance = await app.instances.current(address);
  const kernel = (await loadKernel(app, instance))?.blob ?? null;
  const materials = await (kernel && need === "optima"
    ? kernelMaterials(app, instance, kernel)
    : wholeMaterials(app, instance, kernel));
  return { instance, materials, method: kernel ? "KERNEL" : "FULL" };
}
