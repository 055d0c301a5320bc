// The AWS SDK, version 3. Each command's class documents the service's errors, which come out of `send`.

import { surroundings } from '../../failure.js';
import { SAFE, rejectsAtLeast } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const AWS_SDK: CatalogPackage = {
  versions: {
    '@aws-sdk/client-*': '^3',
    '@aws-sdk/lib-dynamodb': '^3',
    '@aws-sdk/smithy-client': '^3',
    '@smithy/core': '^3',
    '@smithy/smithy-client': '>=1 <5',
  },
  entries: {
    '.': { '*Command': SAFE },
    // The socket, the credentials and the middleware fail in their own ways.
    'Client#': {
      send: {
        ...rejectsAtLeast(
          surroundings('Error', 'the service cannot be reached, or the credentials are missing'),
        ),
        rejectsAsTagged: '0',
      },
    },
    '*Client#': { destroy: SAFE },
  },
};
