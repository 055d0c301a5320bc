import { analyzeFunctions, explainFunction } from '../../inspect/functions.js';
import { surveyStatus } from '../../inspect/status.js';
import type { ProgressListener } from '../../migration/progress.js';
import { statusPage } from '../../report/html/status-page.js';
import { analysisText, explainText, statusText } from '../../report/inspection-text.js';
import { analysisReport, explainReport, statusReport } from '../../report/json.js';
import type { ParsedCommand, Output } from '../parsed-command.js';
import { pageSourceOf, respond } from './respond.js';

export async function analyze(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const inspection = await analyzeFunctions({ ...parsed, onProgress });
  return respond(parsed, analysisReport(inspection), analysisText);
}

export async function explain(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const inspection = await explainFunction(parsed.paths[0] ?? '', { ...parsed, onProgress });
  return respond(parsed, explainReport(inspection), explainText);
}

export async function status(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const report = statusReport(await surveyStatus({ ...parsed, onProgress }));
  const asPage = (): string => statusPage(report, pageSourceOf(parsed));
  return respond(parsed, report, parsed.format === 'html' ? asPage : statusText);
}
