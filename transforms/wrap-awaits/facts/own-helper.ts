import { ts } from 'ts-morph';
import type { Options } from '../../../src/config/options.js';
import { absolute } from '../../../src/files/paths.js';
import type { Snapshot } from '../../../src/project/snapshot.js';
import { UserError } from '../../../src/user-error.js';
import { linkTo } from '../../../src/edits/module-links.js';
import { importSyntaxOf } from '../../../src/edits/module-system.js';
import { findAll, membersOf } from '../../../src/edits/compiler-nodes.js';
import { perSnapshot } from '../../../src/project/package-scope.js';
import { memoize } from '../../../src/maps.js';
import type { Helper } from './helper.js';

type Setting = NonNullable<Options['awaitHelper']>;

/** The helper that `awaitHelper` names. */
export interface OwnHelper extends Omit<Helper, 'source'> {
  module: string;
  declaration: ts.Node;
}

const { TypeFlags } = ts;
const NULLISH = TypeFlags.Null | TypeFlags.Undefined;

const ownHelpersOf = perSnapshot((snapshot) => memoize((setting: Setting) => inspect(setting, snapshot)));

/** Throws a UserError if the module or the export is not there. */
export function findOwnHelper(setting: Setting, snapshot: Snapshot): OwnHelper {
  return ownHelpersOf(snapshot)(setting);
}

export function linkOwnHelper(
  own: OwnHelper,
  setting: Setting,
  file: ts.SourceFile,
  snapshot: Snapshot,
): Helper {
  const link = ts.isExternalModuleNameRelative(setting.module)
    ? linkTo(own.module, file, snapshot)!
    : { specifier: setting.module, syntax: importSyntaxOf(file, snapshot)! };
  return { ...own, source: { awaitable: { link }, unwrap: { link } } };
}

function inspect(setting: Setting, snapshot: Snapshot): OwnHelper {
  const module = resolve(setting.module, snapshot);
  // Nothing may import it yet.
  const { program } = snapshot.program.getSourceFile(module)
    ? snapshot
    : snapshot.withTexts(new Map([[module, snapshot.files.readFile(module) ?? '']]));
  const checker = program.getTypeChecker();
  const signatureOf = (name: string): ts.Signature | undefined => {
    const { symbol } = (program.getSourceFile(module) ?? {}) as { symbol?: ts.Symbol };
    const member = symbol && checker.tryGetMemberInModuleExports(name, symbol);
    const whole = symbol?.exports?.get(ts.InternalSymbolName.ExportEquals);
    const found = member ?? (whole && checker.getTypeOfSymbol(whole).getProperty(name));
    return found && checker.getTypeOfSymbol(found).getCallSignatures()[0];
  };

  const signature = signatureOf(setting.export);
  if (!signature?.declaration) {
    throw new UserError(`awaitHelper: ${setting.module} exports no function named "${setting.export}".`);
  }
  const [parameter] = signature.parameters;
  const input = parameter && checker.getTypeOfSymbol(parameter);
  const [first, ...others] = signature.typeParameters ?? [];
  return {
    ...readTuple(signature, checker),
    module,
    declaration: signature.declaration,
    exportName: setting.export,
    hasUnwrap: !!signatureOf('unwrap'),
    takesAnyValue: !!input && membersOf(input).some((type) => type === first),
    takesTypeArgument:
      !!first && input !== first && !first.getConstraint() && others.every((other) => other.getDefault()),
  };
}

function resolve(specifier: string, snapshot: Snapshot): string {
  const options = snapshot.program.getCompilerOptions();
  const lenient = {
    ...options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const importer = absolute(snapshot.root, 'index.ts');
  const found = ts.resolveModuleName(specifier, importer, lenient, snapshot.files).resolvedModule;
  if (found) return found.resolvedFileName;
  throw new UserError(
    `awaitHelper: cannot find ${specifier}. Give the name of an installed package, or a path that starts with ./`,
  );
}

/** Learns from the helper's return type, or failing that from its code, what marks success and in which slot. */
function readTuple(
  signature: ts.Signature,
  checker: ts.TypeChecker,
): Pick<Helper, 'failureTest' | 'errorFirst' | 'narrows'> {
  const returned = checker.getAwaitedType(signature.getReturnType());
  const tuples = (returned ? membersOf(returned) : [])
    .filter((type) => checker.isTupleType(type))
    .map((type) => checker.getTypeArguments(type as ts.TypeReference));
  const isResult = (type: ts.Type): boolean =>
    membersOf(type).some(
      (member) => (member.aliasTypeArguments?.[0] ?? member) === signature.typeParameters?.[0],
    );
  const success = tuples.find((slots) => slots.some(isResult));
  const errorFirst = success?.findIndex(isResult) === 1;
  const slot = errorFirst ? 0 : 1;

  const markers = success?.[slot] ? membersOf(success[slot]) : [];
  const declared = markers.reduce((all, marker) => all | (marker.flags & NULLISH), 0);
  const flags = declared || markerInCode(signature.declaration!, slot);
  const admitsMarker = (type: ts.Type | undefined): boolean =>
    !type || membersOf(type).some((member) => member.flags & (flags | TypeFlags.Any | TypeFlags.Unknown));
  const failures = tuples.filter((slots) => slots !== success);
  return {
    failureTest:
      flags === TypeFlags.Null ? '!== null' : flags === TypeFlags.Undefined ? '!== undefined' : '!= null',
    errorFirst,
    narrows: !success || (failures.length > 0 && !failures.some((slots) => admitsMarker(slots[slot]))),
  };
}

/** The `null` or `undefined` in the first `[result, null]` of the body. */
function markerInCode(declaration: ts.Node, slot: number): ts.TypeFlags {
  const markers = findAll(declaration, ts.isArrayLiteralExpression).map(({ elements }) =>
    elements[slot]?.getText(),
  );
  const marker = markers.find((text) => text === 'null' || text === 'undefined');
  return marker === 'null' ? TypeFlags.Null : marker === 'undefined' ? TypeFlags.Undefined : NULLISH;
}
