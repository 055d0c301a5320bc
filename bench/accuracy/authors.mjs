import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import {
  analyze,
  errorsOf,
  isNever,
  matchSummaries,
  nodesOf,
  parseSources,
  placeOf,
  printTally,
  scratchCopy,
} from './project.mjs';

const FOUND = 'found: the same classes';
const NARROWER = 'found: subclasses of the `Error` in the tag';
const OPEN = 'found: `any`, on a function that is incomplete or passes errors through';
const MISSED = 'missed';

/** Every typed tag, with the function that it documents if there is one. */
function typedTags(source) {
  const tags = new Map();
  for (const node of nodesOf(source)) {
    for (const tag of ts.getJSDocTags(node)) {
      if (!ts.isJSDocThrowsTag(tag) || !tag.typeExpression) continue;
      if (!tags.has(tag) || ts.isFunctionLike(node)) tags.set(tag, node);
    }
  }
  return [...tags];
}

function verdictOn(type, summary) {
  const errors = errorsOf(summary);
  if (errors.includes(type)) return FOUND;
  if (type === 'Error' && errors.some((error) => error.endsWith('Error'))) return NARROWER;
  if (type === 'any' && (!summary.complete || summary.passesThrough.length > 0)) return OPEN;
  return MISSED;
}

function describe(summary) {
  if (!summary) return 'the tag is on nothing that has a summary';
  const inferred = isNever(summary) ? 'never' : errorsOf(summary).join(', ') || 'nothing';
  return `${summary.name}: inferred ${inferred}${summary.complete ? '' : ' (incomplete)'}`;
}

/** Hides the tags that a project's authors wrote, and counts how many the inference finds again. */
export function compareWithAuthors(folder) {
  const copy = scratchCopy(folder);
  const sources = parseSources(copy);
  for (const { fileName, text } of sources) {
    fs.writeFileSync(path.join(copy, fileName), text.replace(/@(throws|exception|rejects)\b/g, '@hidden'));
  }
  const summaries = matchSummaries(sources, analyze(copy));

  const verdicts = sources.flatMap(typedTags).map(([tag, node]) => {
    const summary = summaries.get(node);
    const written = tag.typeExpression.type.getText();
    const members = written.split('|').map((type) => (summary ? verdictOn(type.trim(), summary) : MISSED));
    const verdict = [MISSED, OPEN, NARROWER, FOUND].find((worst) => members.includes(worst));
    if (verdict === MISSED) console.log(`${placeOf(tag)} {${written}} ${describe(summary)}`);
    return verdict;
  });
  console.log(`\n${verdicts.length} typed tags`);
  printTally(verdicts);
}
