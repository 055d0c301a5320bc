import { pathOnDisk } from '../files/paths.js';

const TEST_FOLDER =
  /(?:^|\/)(?:tests?|testing|e2e|cypress|mocks?|test[-_]?(?:[uU]til|[hH]elper)s?|(?:e2e|unit|integration|smoke)[-_]tests?|\.storybook|__\w*(?:test|mock|fixture|snapshot|stor(?:y|ie))s?\w*__)\/|^specs?\//;
const TEST_NAME =
  /(?:\.(?:\w+-)?|_)(?:test|spec)\.[^/.]+$|\.(?:test-d|e2e|cy|bench|mocks?|stories|story)\.[^/.]+$|(?:^|\/)(?:test|setupTests|test[-_]?(?:[uU]tils|[hH]elpers|[sS]etup)|mocks|mockServiceWorker|(?:jest|vitest)[.-]setup)\.[^/.]+$/;
/** A folder named in the singular may well be a feature, so there the file must be numbered. */
const MIGRATION = /(?:^|\/)(?:migrations\/|(?:migration|migrate)\/\d)|\.migration\.[^/.]+$/;

/** Whether a path, relative to its project, is that of a test, a mock or a story. */
export function isTestFile(name: string): boolean {
  return TEST_FOLDER.test(name) || TEST_NAME.test(pathOnDisk(name));
}

/** What a run changes only on request. Other tools read these files by their shape, or keep their checksums. */
export function isChangedOnRequest(name: string): boolean {
  return isTestFile(name) || MIGRATION.test(name);
}
