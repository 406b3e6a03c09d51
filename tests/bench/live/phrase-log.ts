/** The bytes that the log behind "the last phrase played" holds, from a snapshot of the page's heap. */
export async function phraseLogBytes(session) {
  let text = "";
  const gather = ({ chunk }) => (text += chunk);
  session.on("HeapProfiler.addHeapSnapshotChunk", gather);
  await session.send("HeapProfiler.takeHeapSnapshot");
  session.off("HeapProfiler.addHeapSnapshotChunk", gather);

  const { snapshot, nodes, edges, strings } = JSON.parse(text);
  const { node_fields: fields, node_types: nodeTypes, edge_types: edgeTypes } = snapshot.meta;
  const field = (node, name) => nodes[node + fields.indexOf(name)];
  const firstEdges = new Map();
  for (let node = 0, edge = 0; node < nodes.length; node += fields.length) {
    firstEdges.set(node, edge);
    edge += 3 * field(node, "edge_count");
  }
  const edgesOf = (node) =>
    Array.from({ length: field(node, "edge_count") }, (_, i) => {
      const [type, name, to] = [0, 1, 2].map((part) => edges[firstEdges.get(node) + 3 * i + part]);
      return { property: edgeTypes[0][type] === "property" ? strings[name] : null, to };
    });

  const recorder = [...firstEdges.keys()].find((node) => {
    const names = edgesOf(node).map(({ property }) => property);
    return names.includes("log") && names.includes("held");
  });
  if (recorder === undefined) throw new Error("The heap has no PhraseRecorder");
  // The list, its events and their fractions. Their strings and classes are shared with the program.
  const held = new Set([edgesOf(recorder).find(({ property }) => property === "log").to]);
  for (const node of held) {
    for (const { property, to } of edgesOf(node)) {
      const isData = ["object", "array", "number"].includes(nodeTypes[0][field(to, "type")]);
      if (isData && property !== "__proto__") held.add(to);
    }
  }
  return [...held].reduce((sum, node) => sum + field(node, "self_size"), 0);
}
