/** Orders nodes so that each comes after its sources, and finds a path round each cycle. Iterative, for deep graphs. */
export function sortNodes(sourcesOf: ReadonlyMap<string, readonly string[]>): { order: string[]; cycles: string[][] } {
  const order: string[] = [];
  const cycles: string[][] = [];
  const state = new Map<string, "open" | "done">();
  for (const start of sourcesOf.keys()) {
    if (state.has(start)) continue;
    const path: { name: string; left: string[] }[] = [];
    const enter = (name: string): void => {
      state.set(name, "open");
      path.push({ name, left: [...new Set(sourcesOf.get(name))].reverse() });
    };
    enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.left.pop();
      if (next === undefined) {
        state.set(top.name, "done");
        order.push(top.name);
        path.pop();
      } else if (state.get(next) === "open") {
        const names = path.map(({ name }) => name);
        cycles.push([...names.slice(names.indexOf(next)), next].reverse());
      } else if (!state.has(next) && sourcesOf.has(next)) {
        enter(next);
      }
    }
  }
  return { order, cycles };
}
