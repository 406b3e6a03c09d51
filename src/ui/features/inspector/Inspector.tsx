import { createMemo } from "solid-js";
import { FieldSubject } from "../../kit/controls/Field.tsx";
import { useModel } from "../../shared/context.ts";
import { Slot } from "../../shared/Slot.tsx";
import { GraphSection } from "./GraphSection.tsx";
import { GridSection } from "./GridSection.tsx";
import { PointSection } from "./PointSection.tsx";

/** The controls for whatever is selected. */
export function Inspector() {
  const model = useModel();
  const { selection } = model.editor;
  const { activeDocumentId } = model.workspace;
  const subject = createMemo(() => `${activeDocumentId()} ${selection().lane} ${selection().point}`);
  return (
    <div class="inspector">
      <FieldSubject.Provider value={subject}>
        <PointSection />
        <GraphSection />
        <GridSection />
        <Slot name="inspector" />
      </FieldSubject.Provider>
    </div>
  );
}
