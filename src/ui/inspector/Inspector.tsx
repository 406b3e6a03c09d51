import { GraphSection } from "./GraphSection.tsx";
import { PointSection } from "./PointSection.tsx";

/** The controls for whatever is selected. */
export function Inspector() {
  return (
    <aside class="inspector" aria-label="Inspector">
      <PointSection />
      <GraphSection />
    </aside>
  );
}
