/** The name and the place of each node of a Lezer tree, but for the top one. */
export function nodesOf(tree) {
  const nodes = [];
  tree.iterate({
    enter: ({ name, type, from, to }) => void (type.isTop || nodes.push(`${name} ${from} ${to}`)),
  });
  return nodes;
}
