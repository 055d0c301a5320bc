import { GetObjectCommand, NoSuchKey, S3Client } from '@aws-sdk/client-s3';
import * as sdk from '@aws-sdk/client-s3';
import { CLOSED_PORT, HOST, WEB } from './support/setting';

const clientFor = (endpoint: string) =>
  new S3Client({
    endpoint,
    region: 'proof',
    credentials: { accessKeyId: 'proof', secretAccessKey: 'proof' },
    defaultsMode: 'standard',
    forcePathStyle: true,
    maxAttempts: 1,
  });
const s3 = clientFor(WEB);
const unreachable = clientFor(`http://${HOST}:${CLOSED_PORT}`);
const PLACE = { Bucket: 'proof', Key: 'missing' };

export const fails = {
  missing: () => s3.send(new GetObjectCommand(PLACE)),
  refused: () => unreachable.send(new GetObjectCommand(PLACE)),
};

export const handles = {
  async NoSuchKey() {
    try {
      await s3.send(new GetObjectCommand(PLACE));
    } catch (error) {
      if (!(error instanceof NoSuchKey)) throw error;
    }
  },
};

export const quiet = { command: () => new GetObjectCommand({ Bucket: undefined, Key: undefined }) };

export const subjects = { sdk, s3 };
