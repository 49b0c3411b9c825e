/** Groups all that the app's entry imports at once. As one file it compresses better than as the many that lazy parts share. */

interface Graph {
  getModuleInfo(id: string): { importedIds: readonly string[] } | null;
}

/** The entry itself stays out, since it starts the app, and the benchmark page imports from the group too. */
export function groupOfImports(entry: string, name: string): (id: string, graph: Graph) => string | null {
  const imported = new Set<string>();
  return (id, graph) => {
    if (imported.size === 0) {
      for (const first of graph.getModuleInfo(entry)?.importedIds ?? []) imported.add(first);
      for (const known of imported)
        for (const next of graph.getModuleInfo(known)?.importedIds ?? []) imported.add(next);
    }
    return imported.has(id) ? name : null;
  };
}
