import { Component, type ReactNode, Suspense } from "react";
import { Failed, Loading } from "../parts/states.js";

/** Stands in for a view while its code loads, and where it fails. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error) return <Failed title="This view could not be shown" error={this.state.error} />;
    return <Suspense fallback={<Loading>Loading…</Loading>}>{this.props.children}</Suspense>;
  }
}
