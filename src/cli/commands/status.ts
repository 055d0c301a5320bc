import type { ProgressListener } from '../../migration/progress.js';
import { surveyStatus } from '../../inspect/status.js';
import { statusText } from '../../report/inspection-text.js';
import { statusReport } from '../../report/json.js';
import type { Invocation, Output } from '../invocation.js';
import { respond } from './respond.js';

export async function status(invocation: Invocation, onProgress?: ProgressListener): Promise<Output> {
  return respond(invocation, statusReport(await surveyStatus({ ...invocation, onProgress })), statusText);
}
