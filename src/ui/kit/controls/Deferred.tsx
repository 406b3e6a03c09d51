import { ErrorBoundary, type JSX } from "solid-js";
import { describeError } from "../../model/messages.ts";

/** Holds a part that loads later, so that its failure leaves the rest of the editor working. */
export function Deferred(props: { name: string; children: JSX.Element }) {
  const failure = (error: unknown) => (
    <p class="muted" role="alert">
      {props.name} could not be shown: {describeError(error)}
    </p>
  );
  return <ErrorBoundary fallback={failure}>{props.children}</ErrorBoundary>;
}
