import { analyzeFunctions, explainFunction } from '../../inspect/functions.js';
import type { ProgressListener } from '../../migration/progress.js';
import { analysisText, explainText } from '../../report/inspection-text.js';
import { analysisReport, explainReport } from '../../report/json.js';
import type { ParsedCommand, Output } from '../parsed-command.js';
import { respond } from './respond.js';

export async function analyze(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const inspection = await analyzeFunctions({ ...parsed, onProgress });
  return respond(parsed, analysisReport(inspection), analysisText);
}

export async function explain(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const inspection = await explainFunction(parsed.paths[0] ?? '', { ...parsed, onProgress });
  return respond(parsed, explainReport(inspection), explainText);
}
