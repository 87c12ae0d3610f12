import { HeartPulse, Route, Truck, Zap } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { city } from "../../core/samples/city.js";
import { depots } from "../../core/samples/depots.js";
import { grid } from "../../core/samples/grid.js";
import { registrationOf, type Sample } from "../../core/samples/sample.js";
import { ward } from "../../core/samples/ward.js";
import { faultOf } from "../api/fault.js";
import type { RegisterInput, ValueInput } from "../api/graphql.js";
import { register, reveal } from "../api/mutations.js";
import { FaultNote, Spinner } from "../parts/states.js";
import { useAction, useIsShown } from "../parts/use-action.js";
import { hrefOf } from "../shell/address.js";

const EXAMPLES = [
  {
    key: "city",
    title: "A city's bridges",
    story: "The quickest way from the depot to the hospital, while eight bridges jam or close.",
    Icon: Route,
    make: () => city(36),
  },
  {
    key: "roster",
    title: "A ward's roster",
    story: "The most posts staffed, and then the most wishes met, when eight nurses may be absent.",
    Icon: HeartPulse,
    make: ward,
  },
  {
    key: "grid",
    title: "A region's grid",
    story: "The cheapest lines that join all substations, when some fail or cost more than planned.",
    Icon: Zap,
    make: grid,
  },
  {
    key: "depots",
    title: "Goods from depots",
    story: "The cheapest way to stock the shops, when a depot may close and orders may double.",
    Icon: Truck,
    make: depots,
  },
];

const REVEALS = 6;

export function Examples(): ReactNode {
  const [, navigate] = useLocation();
  const [chosen, setChosen] = useState("");
  const isShown = useIsShown();
  const open = useAction(async (key: string, make: () => Sample) => {
    setChosen(key);
    await setUp(key, make());
    if (isShown()) navigate(hrefOf("/instance", { instance: key }));
  });
  return (
    <>
      <div className="examples">
        {EXAMPLES.map(({ key, title, story, Icon, make }) => (
          <button key={key} type="button" className="card" onClick={() => open.run(key, make)}>
            {open.isBusy && chosen === key ? <Spinner /> : <Icon size={16} />}
            <strong>{title}</strong>
            <span>{story}</span>
          </button>
        ))}
      </div>
      <FaultNote fault={open.error} />
    </>
  );
}

/** With a short history, where the token may reveal. The idempotency keys make a second click open the same one. */
async function setUp(key: string, sample: Sample): Promise<void> {
  await register({ ...(registrationOf(sample, key) as RegisterInput), idempotencyKey: "example" }, 10);
  try {
    for (let occasion = 1; occasion <= REVEALS; occasion++) {
      const request = { instance: key, instantiation: "today", values: sample.values(occasion) as ValueInput[] };
      await reveal({ ...request, note: `Made-up report ${occasion}`, idempotencyKey: `example ${occasion}` });
    }
  } catch (error) {
    if (faultOf(error as Error).code !== "FORBIDDEN") throw error;
  }
}
