import { createMemo } from "solid-js";
import { FieldSubject } from "../controls/Field.tsx";
import { AuditionSection } from "../instrument/controls/AuditionSection.tsx";
import { RoleSection } from "../instrument/controls/RoleSection.tsx";
import { ToneSection } from "../instrument/controls/ToneSection.tsx";
import { selection } from "../state/editor.ts";
import { activeDocumentId } from "../state/workspace.ts";
import { GraphSection } from "./GraphSection.tsx";
import { PointSection } from "./PointSection.tsx";

/** The controls for whatever is selected. */
export function Inspector() {
  const subject = createMemo(() => `${activeDocumentId()} ${selection().lane} ${selection().point}`);
  return (
    <div class="inspector">
      <FieldSubject.Provider value={subject}>
        <PointSection />
        <GraphSection />
        <RoleSection />
        <ToneSection />
        <AuditionSection />
      </FieldSubject.Provider>
    </div>
  );
}
