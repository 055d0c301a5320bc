import j from 'jscodeshift';
import type * as t from '@babel/types';
import type { NeededImport } from './facts/references.js';
import type { Edit, ImportNeed } from '../../src/edits/change.js';
import { needImport } from '../../src/edits/imports.js';
import { located, parseSource } from '../../src/edits/parse.js';
import { skipTrivia } from '../../src/edits/statement-bounds.js';
import type { SourceText } from '../../src/edits/transform.js';

/** Like `needImport`, but a name that the file imports as a type loses its `type` instead. */
export function needValueImport(source: SourceText, { link, imported, local }: NeededImport): ImportNeed {
  const statements = parseSource(source)
    .find(j.ImportDeclaration)
    .filter((statement) => statement.source.value === link.specifier);
  const bound = new Set(
    statements.flatMap(({ specifiers }) => specifiers.map((specifier) => specifier.local.name)),
  );
  const plain = needImport(source, link, [{ imported, local }]);
  return {
    ...plain,
    toEdits(names) {
      const locals = new Set(names.map((name) => name.local));
      const fresh = names.filter((name) => !bound.has(name.local));
      return [
        ...statements.flatMap((statement) => promote(source.text, statement, locals)),
        ...(fresh.length > 0 ? plain.toEdits(fresh) : []),
      ];
    },
  };
}

/** `import type { A, B }` becomes `import { A, type B }`. */
function promote(text: string, statement: t.ImportDeclaration, locals: Set<string>): Edit[] {
  const removeKeyword = (start: number): Edit => {
    const end = start + 'type'.length;
    return { start, end: end + text.slice(end, located(statement).end).search(/\S/), text: '' };
  };
  const promoted = statement.specifiers.filter(({ local }) => locals.has(local.name));
  if (promoted.length === 0) return [];
  if (statement.importKind !== 'type') {
    return promoted
      .filter((specifier) => specifier.type === 'ImportSpecifier' && specifier.importKind === 'type')
      .map((specifier) => removeKeyword(located(specifier).start));
  }
  const others = statement.specifiers.filter((specifier) => !promoted.includes(specifier)).map(located);
  return [
    removeKeyword(skipTrivia(text, located(statement).start + 'import'.length)),
    ...others.map(({ start }) => ({ start, end: start, text: 'type ' })),
  ];
}
