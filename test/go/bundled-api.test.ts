/** The bundled API and the real GOROOT must look the same to the checker. */
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import index from '../../data/api/index.json';
import type { Entity } from '../../server/src/check/entities';
import type { Package } from '../../server/src/check/package';
import type { Declaration } from '../../server/src/syntax/ast';
import { layoutOf } from '../../server/src/types/layout';
import { typeText } from '../../server/src/types/type-text';
import type { Slot, Type } from '../../server/src/types/types';
import { underlying } from '../../server/src/types/underlying';
import { exactText } from '../../server/src/values/exact-text';
import type { Platform } from '../../server/src/workspace/analysis';
import { NodeFileSystem } from '../../server/src/workspace/node-file-system';
import { resolveOptions } from '../../server/src/workspace/options';
import { parsePlatform } from '../../server/src/workspace/targets/platforms';
import { Workspace } from '../../server/src/workspace/workspace';
import { bundledRelease } from './toolchain';

const goroot = bundledRelease().GOROOT;

const PLATFORMS = [
  ...['linux', 'darwin', 'windows'].flatMap((goos) => [`${goos}/amd64`, `${goos}/arm64`]),
  ...['linux/386', 'linux/arm', 'windows/386', 'js/wasm'],
];

for (const name of PLATFORMS) {
  test(`the bundled API agrees with GOROOT on ${name}`, () => {
    const real = workspaceOn(parsePlatform(name), goroot);
    const bundled = workspaceOn(parsePlatform(name), 'none');
    const differences: string[] = [];
    let compared = 0;
    for (const importPath of index.packages) {
      const files = real.filesBuiltIn(path.join(goroot, 'src', importPath));
      const declarations = files.flatMap((file) => real.analyze(file).file.declarations);
      const methods = [...new Set(declarations.flatMap(methodNameOf).filter(isExported))];
      const packages = [real, bundled].map((workspace) => imported(workspace, importPath));
      for (const member of declarations.flatMap(namesOf).filter(isExported)) {
        const [wanted, found] = packages.map((pkg) => describe(pkg!.lookup(member), pkg!, methods));
        if (wanted !== found) differences.push(`${importPath}.${member} is ${wanted}, not ${found}`);
        compared++;
      }
    }
    assert.deepEqual(differences, []);
    assert.ok(compared > 5000, `only ${compared} names were compared`);
  });
}

function workspaceOn(platform: Platform, library: string): Workspace {
  const fs = new NodeFileSystem();
  return new Workspace(fs, resolveOptions({ ...platform, goroot: library, tests: false }, { CGO_ENABLED: '0' }, fs));
}

function imported(workspace: Workspace, importPath: string): Package | undefined {
  const text = `package main\nimport dep "${importPath}"\n`;
  workspace.setOverlay('untitled:importer', text);
  const entity = workspace.analyze('untitled:importer').primary.facts.lookup('dep', text.length);
  return entity?.kind === 'package' ? entity.package : undefined;
}

function isExported(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

function namesOf(declaration: Declaration): string[] {
  if (declaration.kind === 'FuncDecl') return declaration.receiver ? [] : [declaration.name.name];
  return declaration.specs.flatMap((spec) => ('names' in spec ? spec.names : [spec.name])).map(({ name }) => name);
}

function methodNameOf(declaration: Declaration): string[] {
  return declaration.kind === 'FuncDecl' && declaration.receiver ? [declaration.name.name] : [];
}

function describe(entity: Entity | undefined, pkg: Package, methods: string[]): string {
  if (!entity || !('type' in entity)) return 'missing';
  const { type } = entity;
  const parts = [entity.kind, typeText(type), shapeOf(underlying(type))];
  if (entity.kind === 'constant') parts.push(entity.value ? exactText(entity.value) : 'unknown');
  const layout = layoutOf(type, pkg.sizes);
  parts.push(typeof layout === 'string' ? layout : Object.values(layout).join());
  for (const name of entity.kind === 'type' ? methods : []) {
    const method = type.kind === 'named' && type.definition.method(name);
    if (method) parts.push(`${method.pointerReceiver ? '*' : ''}${name}${shapeOf(method.type)}`);
  }
  return parts.join(' ');
}

function shapeOf(type: Type): string {
  const list = (slots: readonly Slot[]) => slots.map((slot) => `${slot.name} ${typeText(slot.type)}`);
  if (type.kind === 'function') return `(${list(type.parameters)})(${list(type.results)})`;
  if (type.kind === 'struct') return `{${list(type.fields)}}`;
  return type.kind === 'interface' ? `{${list(type.methods).sort()}}` : typeText(type);
}
