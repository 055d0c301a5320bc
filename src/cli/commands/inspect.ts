import { analyzeFunctions, explainFunction } from '../../inspect/functions.js';
import type { ProgressListener } from '../../migration/progress.js';
import { analysisText, explainText } from '../../report/inspection-text.js';
import { analysisReport, explainReport } from '../../report/json.js';
import type { Invocation, Output } from '../invocation.js';
import { respond } from './respond.js';

export async function analyze(invocation: Invocation, onProgress?: ProgressListener): Promise<Output> {
  const inspection = await analyzeFunctions({ ...invocation, onProgress });
  return respond(invocation, analysisReport(inspection), analysisText);
}

export async function explain(invocation: Invocation, onProgress?: ProgressListener): Promise<Output> {
  const inspection = await explainFunction(invocation.paths[0] ?? '', { ...invocation, onProgress });
  return respond(invocation, explainReport(inspection), explainText);
}
