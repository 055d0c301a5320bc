import { ts } from 'ts-morph';
import { lineage, type ErrorClass } from '../../../src/analysis/index.js';
import { lintRulesFor } from '../../../src/edits/lint-rules.js';
import { linkTo } from '../../../src/edits/module-links.js';
import type { FactContext } from '../../../src/edits/transform.js';
import { packageNameOf } from '../../../src/project/manifest.js';
import { packageScopeOf } from '../../../src/project/package-scope.js';
import type { Snapshot } from '../../../src/project/snapshot.js';

const IN_ECMASCRIPT =
  /^(?:(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error|Object|Array|Function|Promise|Date|Map|Set)$/;

/**
 * How a tag at this place names a class: plainly, unless the project's lint wants the name to resolve. A class that
 * nothing can name from there is tagged as its nearest base that has a name.
 */
export function nameForTag(
  errorClass: ErrorClass,
  place: ts.Node,
  { snapshot, options }: FactContext,
): { shown: ErrorClass; type: string } {
  const plain = { shown: errorClass, type: errorClass.name };
  if (errorClass.primitive || !lintRulesFor(place.getSourceFile().fileName, snapshot).namesMustResolve)
    return plain;
  for (const shown of lineage(errorClass)) {
    // There a plain Error covers nothing else.
    if (options.strictMode && shown.name === 'Error') break;
    const type = resolvingName(shown, place, snapshot);
    if (type) return { shown, type };
  }
  return plain;
}

function resolvingName(
  { name, declaration }: ErrorClass,
  place: ts.Node,
  snapshot: Snapshot,
): string | undefined {
  if (IN_ECMASCRIPT.test(name)) return name;
  const checker = snapshot.program.getTypeChecker();
  const file = place.getSourceFile();
  const found = checker.resolveName(
    name,
    place,
    ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias,
    false,
  );
  if (found?.declarations?.some((each) => each.getSourceFile() === file)) return name;
  const home = declaration?.getSourceFile();
  if (!home || snapshot.program.isSourceFileDefaultLibrary(home)) {
    return found && (lintRulesFor(file.fileName, snapshot).hasGlobals ? name : `globalThis.${name}`);
  }
  const specifier = home === file ? undefined : specifierOf(home, file, snapshot);
  if (!specifier) return undefined;
  const { symbol } = home as { symbol?: ts.Symbol };
  const isExported =
    !snapshot.sources.includes(home) || (symbol && checker.getTypeOfSymbol(symbol).getProperty(name));
  return isExported ? `import('${specifier}').${name}` : undefined;
}

function specifierOf(home: ts.SourceFile, file: ts.SourceFile, snapshot: Snapshot): string | undefined {
  const [, installed] = /.*\/node_modules\/(?:@types\/)?(.*)/.exec(home.fileName) ?? [];
  if (installed) return installed.startsWith('node/') ? undefined : packageNameOf(installed);
  const { folder, name } = packageScopeOf(home.fileName, snapshot);
  return folder === packageScopeOf(file.fileName, snapshot).folder
    ? linkTo(home.fileName, file, snapshot)?.specifier
    : name;
}
