/** By document id, the work on its file that is under way. */
const busy = new Map<string, Promise<unknown>>();

/** One task at a time for each document: a second would take the first one's write for a change on disk. */
export function inTurn<T>(id: string, task: () => Promise<T>): Promise<T> {
  const result = (busy.get(id) ?? Promise.resolve()).then(task, task);
  busy.set(id, result);
  return result;
}
