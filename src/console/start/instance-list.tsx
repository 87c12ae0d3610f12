import type { ReactNode } from "react";
import { Link } from "wouter";
import { graphql, type ResultOf } from "../api/graphql.js";
import { KernelBadge } from "../frame/kernel-badge.js";
import { wordsOf } from "../model/wording.js";
import { counted, formatNumber } from "../parts/format.js";
import { addressOf } from "../shell/address.js";

export const LISTED_INSTANCE = graphql(`
  fragment ListedInstance on Instance {
    id key problem unknownCount
    size { vertices items }
    kernel { id status size { vertices items } }
  }
`);

export function InstanceList({ instances }: { instances: readonly ResultOf<typeof LISTED_INSTANCE>[] }): ReactNode {
  return (
    <div className="card">
      <table className="roomy">
        <thead>
          <tr>
            <th>Key</th>
            <th>Problem</th>
            <th className="number optional">Size</th>
            <th className="number optional">Unknowns</th>
            <th className="number">Kernel</th>
          </tr>
        </thead>
        <tbody>
          {instances.map(({ id, key, problem, size, unknownCount, kernel }) => (
            <tr key={id}>
              <td>
                <Link href={addressOf("/instance", { instance: key })}>{key}</Link>
              </td>
              <td>{wordsOf(problem).title}</td>
              <td className="number optional">{counted(size.items, wordsOf(problem).item)}</td>
              <td className="number optional">{formatNumber(unknownCount)}</td>
              <td className="number">
                {kernel.size ? formatNumber(kernel.size.items) : <KernelBadge status={kernel.status} />}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
