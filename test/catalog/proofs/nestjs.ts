import 'reflect-metadata';
import {
  BadRequestException,
  Controller,
  Get,
  HttpCode,
  Logger,
  NotFoundException,
  ParseIntPipe,
  ParseUUIDPipe,
  UseGuards,
} from '@nestjs/common';
import * as nest from '@nestjs/common';
import { boom, circular } from './support/setting';

@Controller('pets')
class Pets {
  @Get()
  @HttpCode(200)
  @UseGuards({ canActivate: boom })
  list() {
    return [];
  }
}

export const fails = {
  number: () => new ParseIntPipe().transform('one', { type: 'param' }),
  id: () => new ParseUUIDPipe().transform('one', { type: 'param' }),
};

export const handles = {
  async BadRequestException() {
    try {
      await new ParseIntPipe().transform('one', { type: 'param' });
    } catch (error) {
      if (!(error instanceof BadRequestException)) throw error;
    }
  },
};

export const quiet = {
  route: () => new Pets().list(),
  exception: () => new NotFoundException(circular).getStatus(),
  log: () => new Logger('Proof').verbose('text', 1),
};

export const subjects = { nest, Logger, logger: new Logger('Proof') };
