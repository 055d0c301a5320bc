// Which packages the project uses, and which of its files import each other.

import path from 'node:path';
import coerce from 'semver/functions/coerce';
import type { ts } from 'ts-morph';
import { ancestors, relative } from '../files/paths.js';
import { addTo, groupBy, memoize, once } from '../maps.js';
import type { Snapshot } from '../project/snapshot.js';
import { isTestFile } from '../project/test-files.js';
import { importsIn } from '../syntax/internals.js';
import type { Outside, Symbols } from '../analysis/index.js';
import { findInstalled, packageNameIn } from '../project/installed.js';

export interface Dependency {
  /** Its real name, which an npm alias hides. */
  name: string;
  major?: number;
  /** As installed, or else the least that is asked for. */
  version?: string;
}

export class ProjectModules {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly symbols: Symbols,
  ) {}

  /** What a test mounts or installs says nothing about production. */
  readonly production = once(() => this.snapshot.sources.filter((file) => this.isProduction(file)));

  isProduction(file: ts.SourceFile): boolean {
    return !isTestFile(relative(this.snapshot.root, file.fileName));
  }

  /** The files that import each package, by its real name. */
  readonly imported = once(() => {
    const bare = this.production()
      .flatMap(importsIn)
      .filter(({ text }) => !/^[./#]|^node:/.test(text));
    const files = new Map<string, ts.SourceFile[]>();
    for (const [name, specifiers] of groupBy(bare, ({ text }) => /^(?:@[^/]+\/)?[^/]*/.exec(text)![0]))
      for (const each of specifiers)
        addTo(files, this.dependency(name, specifiers[0]!)?.name ?? name, each.getSourceFile());
    return files;
  });

  importersOfPackage(name: string): ts.SourceFile[] {
    return this.imported().get(name) ?? [];
  }

  /** As installed or, failing that, as a package.json above `near` asks for it. */
  dependency(name: string, near: ts.Node): Dependency | undefined {
    return this.dependencyIn(path.posix.dirname(near.getSourceFile().fileName))(name);
  }

  /** The package of a value from outside, and what follows its name: `Router` for `express.Router`. */
  exportOf(value: Outside, near: ts.Node): Dependency & { member: string } {
    const spelled = packageNameIn(value.name);
    const member = value.name.slice(spelled.length).replace(/^\./, '');
    return { name: spelled, ...this.dependency(spelled, value.imported?.specifier ?? near), member };
  }

  /** Whether the package that holds `near` lists this dependency itself. */
  declares(name: string, near: ts.Node): boolean {
    const folders = ancestors(path.posix.dirname(near.getSourceFile().fileName));
    return folders.map(this.rangesIn).find(Boolean)?.[name] !== undefined;
  }

  /** From the folder of the nearest package.json. */
  pathInPackage({ fileName }: ts.SourceFile): string {
    return relative(
      ancestors(path.posix.dirname(fileName)).find(this.rangesIn) ?? this.snapshot.root,
      fileName,
    );
  }

  /** The places where production code imports a file. */
  importsOf(file: ts.SourceFile): ts.StringLiteralLike[] {
    return this.importsByTarget().get(file) ?? [];
  }

  private readonly importsByTarget = once(() =>
    groupBy(this.production().flatMap(importsIn), (specifier) => {
      const module = this.symbols.moduleAt(specifier);
      return module.kind === 'node' ? module.node : undefined;
    }),
  );

  private readonly dependencyIn = memoize((folder: string) =>
    memoize((name: string): Dependency | undefined => {
      const installed = findInstalled(this.snapshot.files, name, folder);
      if (installed)
        return { name: installed.name, major: coerce(installed.version)?.major, version: installed.version };
      const range = ancestors(folder)
        .map((each) => this.rangesIn(each)?.[name])
        .find((each) => typeof each === 'string');
      if (range === undefined) return undefined;
      const [, real = name, version = range] = /^npm:(.+)@(.*)$/.exec(range) ?? [];
      const least = /^[~^]?\d[\w.]*$/.test(version) ? coerce(version) : undefined;
      return { name: real, major: least?.major, version: least?.version };
    }),
  );

  private readonly rangesIn = memoize((folder: string): Record<string, unknown> | undefined => {
    const { files } = this.snapshot;
    const file = path.posix.join(folder, 'package.json');
    if (!files.fileExists(file)) return undefined;
    try {
      const manifest = JSON.parse(files.readFile(file) ?? '') as Record<string, object | undefined>;
      return { ...manifest.devDependencies, ...manifest.dependencies };
    } catch {
      // Opening the project has already reported a broken manifest.
      return {};
    }
  });
}
