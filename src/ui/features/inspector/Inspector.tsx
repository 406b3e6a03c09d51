import { createMemo } from "solid-js";
import { FieldSubject } from "../../kit/controls/Field.tsx";
import { AuditionSection } from "../playing/AuditionSection.tsx";
import { RoleSection } from "../playing/RoleSection.tsx";
import { ToneSection } from "../playing/ToneSection.tsx";
import { selection } from "../../model/editor.ts";
import { activeDocumentId } from "../../model/workspace.ts";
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
