import { Catch, type ArgumentsHost } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { Full, Missing } from './faults';

const answer = (host: ArgumentsHost, status: number) =>
  host.switchToHttp().getResponse().status(status).end();

@Catch(Missing)
export class MissingFilter {
  catch(error: Missing, host: ArgumentsHost) {
    answer(host, 404);
  }
}

@Catch(Full)
export class FullFilter {
  catch(error: Full, host: ArgumentsHost) {
    answer(host, 507);
  }
}

@Catch()
export class AnyFilter {
  catch(error: unknown, host: ArgumentsHost) {
    answer(host, 503);
  }
}

@Catch()
export class DeferringFilter extends BaseExceptionFilter {
  catch(error: unknown, host: ArgumentsHost) {
    super.catch(error, host);
  }
}

@Catch()
export class ThrowingFilter {
  catch(error: unknown) {
    throw error;
  }
}

@Catch()
export class RejectingFilter {
  async catch(error: unknown) {
    throw error;
  }
}
