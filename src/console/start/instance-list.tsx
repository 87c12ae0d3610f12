import type { ReactNode } from "react";
import { Link } from "wouter";
import { graphql, type ResultOf } from "../api/graphql.js";
import { KernelBadge } from "../frame/kernel-badge.js";
import { problemWords } from "../model/wording.js";
import { counted, formatNumber } from "../parts/format.js";
import { VirtualTable } from "../parts/virtual-table.js";
import { hrefOf } from "../shell/address.js";

export const LISTED_INSTANCE = graphql(`
  fragment ListedInstance on Instance {
    id key problem unknownCount
    size { vertices items }
    kernel { id status size { vertices items } }
  }
`);

export function InstanceList({ instances }: { instances: readonly ResultOf<typeof LISTED_INSTANCE>[] }): ReactNode {
  type Listed = (typeof instances)[number];
  const link = ({ key }: Listed): ReactNode => <Link href={hrefOf("/instance", { instance: key })}>{key}</Link>;
  const size = ({ size: { items }, problem }: Listed): string => counted(items, problemWords(problem).item);
  const kernel = ({ kernel: { size: left, status } }: Listed): ReactNode =>
    left ? formatNumber(left.items) : <KernelBadge status={status} />;
  return (
    <div className="card roomy">
      <VirtualTable
        label="Instances"
        rows={instances}
        rowHeight={40}
        columns={[
          { name: "Key", share: 1.5, value: ({ key }) => key, cell: link },
          { name: "Problem", share: 1.2, value: ({ problem }) => problemWords(problem).title },
          { name: "Size", isNumber: true, isOptional: true, value: ({ size: { items } }) => items, cell: size },
          { name: "Unknowns", isNumber: true, isOptional: true, value: ({ unknownCount }) => unknownCount },
          { name: "Kernel", isNumber: true, value: (listed) => listed.kernel.size?.items, cell: kernel },
        ]}
      />
    </div>
  );
}
