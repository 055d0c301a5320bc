import { isBuiltin } from 'node:module';
import path from 'node:path';
import { isFile, isFolder } from '../files/disk.js';
import type { Layout } from './layout.js';
import { dependenciesOf, packageNameOf } from './manifest.js';
import { absolute, ancestors, isForeignSource, relative } from '../files/paths.js';

const NAMES_SHOWN = 5;

/** Collects what the units find as they load, to say each thing once. */
export class Notices {
  private readonly sentences = new Set<string>();
  private readonly missingPackages = new Set<string>();
  private readonly guessedFiles = new Set<string>();

  constructor(private readonly layout: Layout) {}

  add(sentences: readonly string[]): void {
    for (const sentence of sentences) this.sentences.add(sentence);
  }

  /** Only a declared dependency counts: anything else may be a bundler's alias or an ambient module. */
  addUnresolved(specifier: string, importer: string): void {
    const name = isBuiltin(specifier) ? '@types/node' : packageNameOf(specifier);
    if (name.startsWith('.') || this.missingPackages.has(name)) return;
    const folders = ancestors(path.dirname(importer));
    const isDeclared = folders.some((folder) => dependenciesOf(this.layout.manifestIn(folder)).has(name));
    if (isDeclared && !folders.some((folder) => isFolder(absolute(folder, 'node_modules', name)))) {
      this.missingPackages.add(name);
    }
  }

  addUnrequested(files: number): void {
    if (files === 0) return;
    this.sentences.add(
      `Read but not changed: ${files} ${files === 1 ? 'file' : 'files'} of tests, mocks, stories or migrations. ` +
        'To change such files, name them or set includeTests.',
    );
  }

  addGuessedEncoding(file: string, page: string): void {
    this.guessedFiles.add(`${relative(this.layout.root, file)} as ${page}`);
  }

  list(leftOut: readonly string[]): string[] {
    const sentences = [...this.sentences];
    if (this.missingPackages.size > 0) {
      const names = some(this.missingPackages);
      const usesPnp = ancestors(this.layout.root).some(
        (folder) => isFile(absolute(folder, '.pnp.cjs')) || isFile(absolute(folder, '.pnp.js')),
      );
      sentences.push(
        `${usesPnp ? "Not read, since Yarn Plug'n'Play keeps them in archives" : 'Not installed'}: ${names}. Without their types, calls into them are unknown, so fewer ` +
          'functions get `never`, and switches and returns that use their types are left alone. ' +
          (usesPnp
            ? 'For a full result, run with a node_modules folder: YARN_NODE_LINKER=node-modules yarn install.'
            : 'Install the dependencies for a full result.'),
      );
    }
    if (this.guessedFiles.size > 0) {
      sentences.push(
        `Not Unicode: read ${some(this.guessedFiles)}. Their bytes are kept. Set legacyEncoding if that guess is wrong.`,
      );
    }
    const foreign = this.layout.listing.files.filter(isForeignSource);
    if (foreign.length > 0) {
      sentences.push(
        `Not read: ${foreign.length} ${foreign.length === 1 ? 'file' : 'files'} (${some(new Set(foreign.map((file) => `*${path.extname(file)}`)))}). ` +
          'What their code could override gets no `never`.',
      );
    }
    const places = leftOut
      .filter((file) => !/\.config\.\w+$/.test(file) && !this.layout.isInOutputFolder(file))
      .map((file) => this.placeOf(file));
    if (places.length > 0) {
      sentences.push(
        `No tsconfig includes ${places.length} ${places.length === 1 ? 'file' : 'files'} (${some(new Set(places))}). ` +
          'To migrate such files, name them or their folder.',
      );
    }
    return sentences;
  }

  /** The top folder within the file's package. */
  private placeOf(file: string): string {
    const packageFolder = this.layout.packageAbove(path.dirname(file));
    const [top = '', ...rest] = relative(packageFolder, file).split('/');
    return `${rest.length > 0 ? 'in ' : ''}${relative(this.layout.root, absolute(packageFolder, top))}`;
  }
}

function some(names: ReadonlySet<string>): string {
  const shown = [...names].sort().slice(0, NAMES_SHOWN).join(', ');
  return names.size > NAMES_SHOWN ? `${shown} and ${names.size - NAMES_SHOWN} more` : shown;
}
