import { HttpException, Injectable } from '@nestjs/common';

export class Missing extends Error {}
export class Broken extends Error {}
export class Full extends Error {}
export class Teapot extends HttpException {
  constructor() {
    super('Short and stout', 418);
  }
}

@Injectable()
export class Doors {
  async find() {
    throw new Missing('No such locker');
  }
  async open() {
    throw new Broken('The door is stuck');
  }
}
