// The syntax that can do nothing by itself. Any other kind of node needs a rule, or counts as unknown.

import { ts } from 'ts-morph';

const kinds = (names: string): ReadonlySet<ts.SyntaxKind> =>
  new Set(names.split(/\s+/).map((name) => ts.SyntaxKind[name as keyof typeof ts.SyntaxKind]));

/** Nothing in these runs where it stands. */
export const TYPES_AND_IMPORTS = kinds(`InterfaceDeclaration TypeAliasDeclaration TypeParameter IndexSignature
  ImportDeclaration ImportEqualsDeclaration ExportDeclaration NamespaceExportDeclaration`);

/** These only run their parts, or store or choose among their values. */
export const INERT = kinds(`SourceFile Block ModuleDeclaration ModuleBlock EmptyStatement DebuggerStatement
  ExpressionStatement VariableStatement VariableDeclaration Parameter BindingElement ExportAssignment
  IfStatement DoStatement WhileStatement ForStatement SwitchStatement CaseBlock CaseClause DefaultClause CatchClause
  LabeledStatement BreakStatement ContinueStatement ReturnStatement
  ClassDeclaration ClassExpression HeritageClause ExpressionWithTypeArguments PropertyDeclaration
  ClassStaticBlockDeclaration SemicolonClassElement EnumDeclaration EnumMember
  ArrayLiteralExpression ObjectLiteralExpression PropertyAssignment ShorthandPropertyAssignment OmittedExpression
  ParenthesizedExpression AsExpression SatisfiesExpression NonNullExpression TypeAssertionExpression
  ConditionalExpression TemplateExpression TypeOfExpression VoidExpression DeleteExpression MetaProperty
  JsxElement JsxClosingElement JsxFragment JsxOpeningFragment JsxClosingFragment
  JsxAttributes JsxAttribute JsxExpression JsxNamespacedName`);
