import 'reflect-metadata';
import {
  Controller,
  Get,
  Module,
  NotFoundException,
  Param,
  Post,
  UseFilters,
  UseGuards,
} from '@nestjs/common';
import { APP_FILTER, NestFactory } from '@nestjs/core';
import { Broken, Doors, Full, Teapot } from './faults';
import {
  AnyFilter,
  DeferringFilter,
  FullFilter,
  MissingFilter,
  RejectingFilter,
  ThrowingFilter,
} from './filters';

class StuckGuard {
  canActivate(): boolean {
    throw new Broken('Refused');
  }
}
class TeapotPipe {
  transform() {
    throw new Teapot();
  }
}

@Controller('lockers')
class Lockers {
  constructor(private readonly doors: Doors) {}

  @Get('broken') broken() {
    return this.doors.open();
  }

  @Post('missing') missing() {
    return this.doors.find();
  }

  @Get('full') full() {
    throw new Full();
  }

  @Get('http') http() {
    throw new NotFoundException();
  }

  @Get('guarded') @UseGuards(StuckGuard) guarded() {}

  @Get('piped/:id') piped(@Param('id', new TeapotPipe()) id: string) {
    return id;
  }

  @Get('filtered') @UseFilters(new AnyFilter()) filtered() {
    return this.doors.open();
  }

  @Get('deferred') @UseFilters(DeferringFilter) deferred() {
    return this.doors.find();
  }

  @Get('thrown') @UseFilters(ThrowingFilter) thrown() {
    return this.doors.open();
  }

  @Get('thrown-missing') @UseFilters(ThrowingFilter) thrownMissing() {
    return this.doors.find();
  }

  @Get('rejected') @UseFilters(RejectingFilter) rejected() {
    return this.doors.open();
  }

  @Get('dropped') async dropped() {
    void this.doors.open();
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

@Controller({ path: 'doors' })
@UseFilters(AnyFilter)
class DoorsController {
  @Get() list() {
    throw new Broken();
  }
}

@Module({
  controllers: [Lockers, DoorsController],
  providers: [Doors, { provide: APP_FILTER, useClass: MissingFilter }],
})
class App {}

void NestFactory.create(App, { logger: false }).then(async (app) => {
  app.setGlobalPrefix('v1');
  app.useGlobalFilters(new FullFilter());
  await app.listen(Number(process.env.PORT), '127.0.0.1');
});
