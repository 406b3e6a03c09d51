import { ErrorBoundary, type JSX } from "solid-js";

/** Holds a part that loads later, so that its failure leaves the rest of the editor working. */
export function Deferred(props: { name: string; children: JSX.Element }) {
  const failure = (error: unknown) => (
    <p class="muted" role="alert">
      {props.name} could not be shown: {error instanceof Error ? error.message : String(error)}
    </p>
  );
  return <ErrorBoundary fallback={failure}>{props.children}</ErrorBoundary>;
}
