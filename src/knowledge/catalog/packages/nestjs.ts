// NestJS. Its decorators attach metadata that the framework reads; a direct call of the method runs none of it.

import { input, misuse } from '../../failure.js';
import { DECORATOR, SAFE, manages, rejects, rejectsAtLeast, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const NESTJS: CatalogPackage = {
  versions: { '@nestjs/common': '>=8 <13' },
  entries: {
    '.': {
      [`All Bind Body Catch Controller Delete Dependencies Get Global Head Header Headers HostParam HttpCode Inject Injectable Ip
    Module Next Optional Options Param Patch Post Put Query Redirect Render Req Request Res Response SerializeOptions
    Session SetMetadata Sse UploadedFile UploadedFiles UseFilters UseGuards UseInterceptors UsePipes Version`]:
        DECORATOR,
      createParamDecorator: { ...manages('0'), returnsFunction: DECORATOR },
      forwardRef: manages('0'),
      '*Exception DefaultValuePipe Logger ParseBoolPipe ParseFloatPipe ParseIntPipe ParseUUIDPipe': SAFE,
    },
    'HttpException#': { 'getResponse getStatus': SAFE },
    'Logger# Logger.': {
      'debug error fatal log verbose warn': {
        // Up to version 10, each object is turned into JSON.
        ...throws(misuse('TypeError', 'a value holds a cycle or a bigint')),
        safeFor: { index: 0, isOnward: true, types: ['string', 'number', 'boolean', 'nullish', 'plainData'] },
        open: 'throws',
        hookedBy: ['overrideLogger', 'useLogger', 'LoggerService'],
      },
    },
    'ParseBoolPipe# ParseEnumPipe# ParseFloatPipe# ParseIntPipe# ParseUUIDPipe#': {
      transform: {
        ...rejects(input('BadRequestException', 'the value is not of the expected type')),
        open: 'rejects',
        hookedBy: ['errorHttpStatusCode', 'exceptionFactory'],
      },
    },
    'ValidationPipe#': {
      transform: rejectsAtLeast(input('BadRequestException', 'the value fails validation')),
    },
    'ArgumentsHost# ExecutionContext# HttpArgumentsHost#': {
      'getClass getHandler getNext getRequest getResponse getType switchToHttp': SAFE,
    },
  },
};
