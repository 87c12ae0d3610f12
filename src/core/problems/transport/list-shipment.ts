import { adjacency } from "../../algorithms/graph/adjacency.js";
import { indicesWhere } from "../../algorithms/indices-where.js";
import type { Solution } from "../../model/optimum.js";
import type { Shipment } from "./ship-afresh.js";
import { edgeOfLane, optimumOf, type ShippingNetwork, SLIVER, shortfallOf } from "./shipping-network.js";
import type { TransportListing } from "./transport-data.js";

const [ON_PATH, DONE] = [1, 2];

/** An optimal flow on the whole network, by edges and vertices. It writes to the flow. */
export function listShipment({ network, flow }: Omit<Shipment, "optimum">): Solution<TransportListing> {
  const { item, firstSupply, firstDemand, capacity } = network;
  const used = indicesWhere(firstSupply, (lane) => flow[lane] > 0);
  cancelCircles(network, flow, used);
  for (const lane of used) flow[lane] = Math.min(flow[lane], capacity[lane]);
  const lanes = used.filter((lane) => flow[lane] > 0).sort((a, b) => edgeOfLane(item[a]) - edgeOfLane(item[b]));
  const optimum = optimumOf(network, flow);
  const lack = (arc: number): number => shortfallOf(capacity[arc], flow[arc], optimum.served as number);
  const short = indicesWhere(item.length - firstDemand, (at) => lack(firstDemand + at) > 0).map(
    (at) => firstDemand + at,
  );
  const listing = {
    edges: lanes.map((lane) => edgeOfLane(item[lane])),
    amounts: Float64Array.from(lanes, (lane) => (item[lane] < 0 ? -flow[lane] : flow[lane])),
    short: short.map((arc) => item[arc]),
    lacking: Float64Array.from(short, lack),
  };
  return { optimum, listing };
}

/** An optimum may send goods round in a circle that costs nothing, such as both ways along one edge. */
function cancelCircles({ root, tail, head }: ShippingNetwork, flow: Float64Array, lanes: Int32Array): void {
  const out = adjacency(
    root,
    lanes.map((lane) => tail[lane]),
    lanes.map((lane) => head[lane]),
  );
  const next = out.first.slice();
  const state = new Uint8Array(root);
  const laneFrom = (vertex: number): number => lanes[out.edge[next[vertex]]];
  for (const lane of lanes) {
    const path = state[tail[lane]] ? [] : [tail[lane]];
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      state[vertex] = ON_PATH;
      if (next[vertex] === out.first[vertex + 1]) {
        state[vertex] = DONE;
        path.pop();
        continue;
      }
      const onward = out.head[next[vertex]];
      if (flow[laneFrom(vertex)] === 0 || state[onward] === DONE) next[vertex]++;
      else if (state[onward] !== ON_PATH) path.push(onward);
      else {
        const circle = path.splice(path.lastIndexOf(onward));
        const least = circle.reduce((amount, each) => Math.min(amount, flow[laneFrom(each)]), Infinity);
        for (const each of circle) {
          const left = flow[laneFrom(each)] - least;
          flow[laneFrom(each)] = left > SLIVER * least ? left : 0;
          state[each] = 0;
        }
        path.push(onward);
      }
    }
  }
}
