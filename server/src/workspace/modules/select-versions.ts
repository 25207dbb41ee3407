/**
 * Minimal version selection: of each module, the highest version that anything in the module graph requires.
 *
 * From Go 1.17 on, a go.mod lists all that its own packages need, so the graph stops at that list and does not read the
 * go.mod files that it names. An older go.mod is followed to any depth.
 */
import type { ModuleFile, ModuleVersion } from './module-file';
import { compareVersions } from './versions';

const COMPLETE_GO_MOD_SINCE = 17;

/** Undefined where the module's go.mod is not on disk. */
type GoModReader = (module: ModuleVersion) => ModuleFile | undefined;

/** `areTidy` means that the main modules must list every selected version, because `go` refuses to build otherwise. */
export function selectVersions(
  mainModules: readonly ModuleFile[],
  areTidy: boolean,
  goModOf: GoModReader,
): Map<string, string> {
  const graph = new ModuleGraph(mainModules, goModOf);
  for (const main of mainModules) {
    const required = graph.require(main);
    if (!areTidy || !isComplete(main)) graph.read(required, !isComplete(main));
  }
  if (!areTidy) graph.readRaisedVersions();
  return graph.selected;
}

class ModuleGraph {
  readonly selected = new Map<string, string>();
  private readonly excluded: ReadonlySet<string>;
  /** For each version whose go.mod was read, whether it was followed to any depth. */
  private readonly visited = new Map<string, boolean>();

  constructor(
    private readonly mainModules: readonly ModuleFile[],
    private readonly goModOf: GoModReader,
  ) {
    this.excluded = new Set(mainModules.flatMap((module) => module.excludes).map(keyOf));
  }

  /** Takes in the versions that a go.mod lists, and returns them. */
  require(file: ModuleFile): ModuleVersion[] {
    const required = file.requires.filter((module) => !this.excluded.has(keyOf(module)));
    for (const { path, version } of required) {
      const best = this.selected.get(path);
      if (best === undefined || compareVersions(version, best) > 0) this.selected.set(path, version);
    }
    return required;
  }

  read(modules: readonly ModuleVersion[], toAnyDepth: boolean): void {
    const pending = modules.map((module) => ({ module, isDeep: toAnyDepth }));
    for (const { module, isDeep } of pending) {
      const wasDeep = this.visited.get(keyOf(module));
      if (wasDeep || wasDeep === isDeep) continue;
      this.visited.set(keyOf(module), isDeep);
      const file = this.goModOf(module);
      if (!file) continue;
      const required = this.require(file);
      if (isDeep || !isComplete(file)) for (const next of required) pending.push({ module: next, isDeep: true });
    }
  }

  /**
   * Reads the go.mod of each module that was selected at a higher version than its importer lists, since it may require
   * more.
   */
  readRaisedVersions(): void {
    const importers = new Set(this.mainModules);
    const taken = new Set<string>();
    for (let size = -1; size !== taken.size;) {
      size = taken.size;
      for (const { path, version } of [...importers].flatMap((file) => file.requires)) {
        const raised = { path, version: this.selected.get(path) ?? version };
        if (raised.version === version || taken.has(keyOf(raised))) continue;
        taken.add(keyOf(raised));
        this.read([raised], false);
        const file = this.goModOf(raised);
        if (file) importers.add(file);
      }
    }
  }
}

function isComplete({ goMinorVersion }: ModuleFile): boolean {
  return goMinorVersion >= COMPLETE_GO_MOD_SINCE;
}

function keyOf({ path, version }: ModuleVersion): string {
  return `${path}@${version}`;
}
