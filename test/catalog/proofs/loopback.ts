import { Context, inject } from '@loopback/core';
import {
  DefaultCrudRepository,
  Entity,
  EntityNotFoundError,
  juggler,
  model,
  property,
} from '@loopback/repository';
import { get, HttpErrors, param, RestApplication } from '@loopback/rest';

@model()
class Pet extends Entity {
  @property({ type: 'number', id: true }) id?: number;
  @property({ type: 'string', required: true }) name?: string;
}
const pets = new DefaultCrudRepository(Pet, new juggler.DataSource({ connector: 'memory' }));
await pets.create({ id: 1, name: 'Rex' });

class Routes {
  constructor(@inject('name') readonly name: string) {}

  @get('/pets/{id}')
  show(@param.path.number('id') id: number) {
    return id;
  }
}

export const fails = {
  unbound: () => new Context().get('name'),
  unboundNow: () => new Context().getSync('name'),
  invalid: () => pets.create({}),
  duplicate: () => pets.create({ id: 1, name: 'Rex' }),
};

export const codes = { ENTITY_NOT_FOUND: () => pets.deleteById(9) };

export const handles = {
  async EntityNotFoundError() {
    try {
      await pets.findById(9);
    } catch (error) {
      if (!(error instanceof EntityNotFoundError)) throw error;
    }
  },
};

export const quiet = { route: () => new Routes('').show(1), status: () => new HttpErrors.NotFound('Gone') };

class Broken {
  constructor() {
    throw new RangeError();
  }
}

export const unknown = { component: () => new RestApplication().component(Broken) };

export const subjects = { made: { NotFound: HttpErrors.NotFound } };
