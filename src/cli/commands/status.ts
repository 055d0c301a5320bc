import { surveyStatus } from '../../inspect/status.js';
import type { ProgressListener } from '../../migration/progress.js';
import { statusPage } from '../../report/html/status-page.js';
import { statusText } from '../../report/inspection-text.js';
import { statusReport } from '../../report/json.js';
import type { ParsedCommand, Output } from '../parsed-command.js';
import { pageSourceOf, respond } from './respond.js';

export async function status(parsed: ParsedCommand, onProgress?: ProgressListener): Promise<Output> {
  const report = statusReport(await surveyStatus({ ...parsed, onProgress }));
  const asPage = (): string => statusPage(report, pageSourceOf(parsed));
  return respond(parsed, report, parsed.format === 'html' ? asPage : statusText);
}
