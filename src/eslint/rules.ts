import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Rule, SourceCode } from 'eslint';
import { FINDING_RULES } from '../config/finding-rules.js';
import { OPTION_TABLE, type OptionSpec } from '../config/option-table.js';
import { INFERENCE_OPTIONS, type Options } from '../config/options.js';
import type { Edit } from '../edits/change.js';
import { installFolder } from '../files/install.js';
import { TRANSFORMS } from '../migration/transform-list.js';
import type { lintFile, MessagesByTopic } from './lint-file.js';
import type { LintMessage, Topic } from './lint-messages.js';

/** What the rules share while ESLint is on one text. All are created before any runs. */
interface LintPass {
  options: Partial<Options>;
  rules: Set<string>;
  topics: Set<Topic>;
  messages?: MessagesByTopic;
}

interface RuleSpec {
  name: string;
  description: string;
  topics: Topic[];
  reports(message: LintMessage, pass: LintPass): boolean;
  meta?: Rule.RuleMetaData;
}

export const RECOMMENDED = [
  'require-throws',
  'floating-rejection',
  'uncaught-callback',
  'unheard-error',
  'lost-error',
  'failing-handler',
  'unused-ignore',
  'dead-catch',
  'broken-contract',
];

const passes = new WeakMap<SourceCode, LintPass>();

const CHANGES_CODE: Rule.RuleMetaData = { type: 'suggestion', fixable: 'code', hasSuggestions: true };

export const RULES: Record<string, Rule.RuleModule> = Object.fromEntries(
  [
    {
      name: 'require-throws',
      description: TRANSFORMS['add-throws'].summary,
      topics: ['tags', 'findings'],
      reports: (message, pass) =>
        message.subject === 'add-throws' ||
        (followsFromOptions(message, pass) && !pass.rules.has(message.subject)),
      meta: { ...CHANGES_CODE, schema: [optionsSchema()], defaultOptions: [{}] },
    } satisfies RuleSpec,
    {
      name: 'no-direct-await',
      description: TRANSFORMS['wrap-awaits'].summary,
      topics: ['awaits'],
      reports: () => true,
      meta: CHANGES_CODE,
    } satisfies RuleSpec,
    ...Object.entries(FINDING_RULES)
      .filter(([, { transform }]) => transform === 'add-throws')
      .map(([name, { summary }]): RuleSpec => ({
        name,
        description: summary,
        topics: ['findings'],
        reports: ({ subject }) => subject === name,
        meta: { hasSuggestions: true },
      })),
  ].map((spec) => [spec.name, ruleOf(spec)]),
);

/** Whoever sets one of the six options expects to hear of it, with no further rule to turn on. */
function followsFromOptions({ subject, severity }: LintMessage, { options }: LintPass): boolean {
  if (subject === 'unsafe-call') return severity === 'error' || options.unsafeCalls === 'warn';
  return subject === 'uncaught-error' || subject === 'plain-error';
}

function optionsSchema(): object {
  const schemaOf = ({ kind, choices, help: description }: OptionSpec): object => {
    if (kind === 'list') return { description, type: 'array', items: { type: 'string', minLength: 1 } };
    return choices ? { description, type: 'string', enum: choices } : { description, type: 'boolean' };
  };
  const properties = Object.fromEntries(INFERENCE_OPTIONS.map((key) => [key, schemaOf(OPTION_TABLE[key])]));
  return { type: 'object', properties, additionalProperties: false };
}

function ruleOf(spec: RuleSpec): Rule.RuleModule {
  const { name, description, topics, meta } = spec;
  const url = pathToFileURL(path.join(installFolder(), 'docs/rules', `${name}.md`)).href;
  return {
    meta: {
      type: 'problem',
      schema: [],
      docs: { description, url, recommended: RECOMMENDED.includes(name) },
      messages: {
        found: '{{text}}',
        bug: 'This file was not checked, because of a bug in throws-migrate; please report it. {{text}}',
        ...(meta?.hasSuggestions && { apply: 'Apply this unsafe change: {{text}}' }),
      },
      ...meta,
    },
    create(context) {
      const { sourceCode } = context;
      const pass: LintPass = passes.get(sourceCode) ?? { options: {}, rules: new Set(), topics: new Set() };
      passes.set(sourceCode, pass);
      Object.assign(pass.options, context.options[0]);
      pass.rules.add(name);
      for (const topic of topics) pass.topics.add(topic);
      return {
        'Program:exit'() {
          const file = path.resolve(context.cwd, context.filename);
          const messages = (pass.messages ??= loadLinter()(
            file,
            sourceCode.text,
            [...pass.topics].sort(),
            pass.options,
          ));
          // A parser may give the same source code object again.
          passes.delete(sourceCode);
          for (const message of topics.flatMap((topic) => messages.get(topic) ?? [])) {
            if (message.subject === 'bug' || spec.reports(message, pass)) report(context, message);
          }
        },
      };
    },
  };
}

/** Loading a config should not cost a compiler. */
function loadLinter(): typeof lintFile {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a rule cannot await
  return (require('./lint-file.js') as { lintFile: typeof lintFile }).lintFile;
}

function report(
  context: Rule.RuleContext,
  { subject, line, text, fix, suggestion, suggestionText = text }: LintMessage,
): void {
  const code = context.sourceCode.lines[line - 1] ?? '';
  const toFix = (edit: Edit) => (): Rule.Fix => ({ range: [edit.start, edit.end], text: edit.text });
  context.report({
    loc: {
      start: { line, column: Math.max(0, code.search(/\S/)) },
      end: { line, column: code.trimEnd().length },
    },
    messageId: subject === 'bug' ? 'bug' : 'found',
    data: { text },
    fix: fix && toFix(fix),
    suggest: suggestion && [{ messageId: 'apply', data: { text: suggestionText }, fix: toFix(suggestion) }],
  });
}
