export const laneElement = (laneId: number): HTMLElement | null =>
  document.querySelector(`.lane[data-lane="${laneId}"]`);

export const focusGraph = (laneId: number): void =>
  laneElement(laneId)?.querySelector<HTMLElement>(".graph")?.focus({ preventScroll: true });
