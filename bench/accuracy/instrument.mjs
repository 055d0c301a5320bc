import { ts } from 'ts-morph';
import { placeOf } from './project.mjs';

const REJECTS = /^(Promise\.)?(reject|rej)$/;

/** The text of a file that reports to recorder.cjs. `ids` numbers the functions whose escapes are wanted. */
export function instrument(source, ids) {
  const noted = (node) => `__recorder.note((${rewrite(node)}), ${JSON.stringify(placeOf(node))})`;
  const returned = (owner, node) => `__recorder.returned(${ids.get(owner)}, (${rewrite(node)}))`;

  function watched(owner, statements) {
    const isDeferred = owner.asteriskToken || ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async;
    const report = `__recorder.escaped(${ids.get(owner)}, '${isDeferred ? 'rejects' : 'throws'}', __error)`;
    return `{ try ${statements} catch (__error) { throw ${report}; } }`;
  }

  function replace(node) {
    const { parent } = node;
    if (ts.isThrowStatement(parent)) return noted(node);
    if (
      ts.isCallExpression(parent) &&
      parent.arguments[0] === node &&
      REJECTS.test(parent.expression.getText())
    ) {
      return noted(node);
    }
    if (ids.has(parent) && parent.body === node) {
      return watched(parent, ts.isBlock(node) ? rewrite(node) : `{ return ${returned(parent, node)}; }`);
    }
    if (ts.isReturnStatement(parent)) {
      const owner = ts.findAncestor(parent, ts.isFunctionLike);
      if (ids.has(owner)) return returned(owner, node);
    }
    // Rethrowing an engine's fault must not make it deliberate.
    const caught = ts.isCatchClause(parent) && parent.block === node && parent.variableDeclaration?.name;
    if (caught && ts.isIdentifier(caught))
      return `{ __recorder.note(${caught.text}, null); ${rewrite(node)} }`;
    return rewrite(node);
  }

  function rewrite(node) {
    let text = '';
    let position = node === source ? 0 : node.getStart();
    node.forEachChild((child) => {
      text += source.text.slice(position, child.getStart()) + replace(child);
      position = child.end;
    });
    return text + source.text.slice(position, node.end);
  }

  return rewrite(source);
}
