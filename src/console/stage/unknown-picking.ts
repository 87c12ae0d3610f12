import { kindOf } from "../../core/model/unknowns.js";
import type { Model } from "../model/contents.js";
import type { Picking } from "./graph-picture.js";

/** Lets a click on an unknown in the picture lead to it. */
export function unknownPicking({ instance: { unknowns } }: Model, onUnknown: (unknown: number) => void): Picking {
  return {
    of: "both",
    onPick(address) {
      const unknown = unknowns.item.findIndex(
        (item, at) => item === address.item && kindOf(unknowns, at) === address.kind,
      );
      if (unknown >= 0) onUnknown(unknown);
    },
  };
}
