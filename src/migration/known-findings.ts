// Findings as a baseline knows them: by file, rule, function and class, and never by line or wording.

import { ts } from 'ts-morph';
import { nameOf } from '../analysis/index.js';
import type { Finding } from '../diagnostics/finding.js';
import type { BaselineItem } from '../store/baseline.js';
import { isFunction } from '../syntax/nodes.js';

/** Adds the name of the function that each stands in. */
export function withScopes(findings: readonly Finding[], file: ts.SourceFile): Finding[] {
  const starts = file.getLineStarts();
  return findings.map((finding) => {
    const [start, end] = [starts[finding.line - 1] ?? 0, starts[finding.line] ?? file.end];
    let scope: string | undefined;
    const enter = (node: ts.Node): boolean => {
      if (node.end <= start || node.getStart(file) >= end) return false;
      if (isFunction(node) && nameOf(node) !== 'anonymous') scope = nameOf(node);
      ts.forEachChild(node, enter);
      return true;
    };
    ts.forEachChild(file, enter);
    return scope === undefined ? finding : { ...finding, scope };
  });
}

/** One for each class that a finding is about. Unknown calls are joined across files, and so belong to the project. */
export function itemsOfFinding(finding: Finding, root: string): (BaselineItem & { finding: Finding })[] {
  const { rule, file, scope, errors = [''], callee } = finding;
  if (callee !== undefined) return [{ finding, file: root, key: `${rule} of ${callee}`, count: 1 }];
  const place = scope === undefined ? rule : `${rule} in ${scope}`;
  return errors.map((error) => ({ finding, file, key: error ? `${place}: ${error}` : place, count: 1 }));
}
