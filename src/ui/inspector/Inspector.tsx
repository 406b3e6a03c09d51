import { AuditionSection } from "../instrument/controls/AuditionSection.tsx";
import { RoleSection } from "../instrument/controls/RoleSection.tsx";
import { ToneSection } from "../instrument/controls/ToneSection.tsx";
import { GraphSection } from "./GraphSection.tsx";
import { PointSection } from "./PointSection.tsx";

/** The controls for whatever is selected. */
export function Inspector() {
  return (
    <div class="inspector">
      <PointSection />
      <GraphSection />
      <RoleSection />
      <ToneSection />
      <AuditionSection />
    </div>
  );
}
