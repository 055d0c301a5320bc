import path from 'node:path';
import { analyze, errorsOf, isNever, isTestFile, percent } from './project.mjs';

const quantile = (sorted, share) => sorted[Math.ceil(sorted.length * share) - 1];

/** How much the inference has to say about each project, and how briefly. */
export function describeSummaries(folders) {
  console.log('| Project | Functions | Complete | `never` | Median tags | 95th percentile | Most |');
  console.log('| --- | --: | --: | --: | --: | --: | --: |');
  for (const folder of folders) {
    const summaries = analyze(folder).filter(({ file }) => !isTestFile(file));
    const share = (test) => percent(summaries.filter(test).length, summaries.length);
    const tags = summaries
      .map((summary) => (isNever(summary) ? 1 : errorsOf(summary).length + summary.passesThrough.length))
      .sort((a, b) => a - b);
    const cells = [
      path.basename(path.resolve(folder)),
      summaries.length,
      share(({ complete }) => complete),
      share(isNever),
      ...[0.5, 0.95, 1].map((rank) => quantile(tags, rank)),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
}
