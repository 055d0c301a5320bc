import { DataTypes, Model, Sequelize, UniqueConstraintError } from 'sequelize';
import { afterAll } from 'vitest';
import { NO_POSTGRES, POSTGRES, boom } from './support/setting';

const sequelize = new Sequelize(POSTGRES, { logging: false });
const unreachable = new Sequelize(NO_POSTGRES, { logging: false });
class Pet extends Model {
  declare nickname: string;
}
Pet.init(
  { name: { type: DataTypes.STRING, allowNull: false }, nickname: { type: DataTypes.VIRTUAL, get: boom } },
  { sequelize, tableName: 'pets', timestamps: false },
);
afterAll(() => sequelize.close());

export const fails = {
  refused: () => unreachable.authenticate(),
  invalid: () => Pet.build({}).validate(),
  duplicate: () => Pet.create({ id: 2, name: 'Rex' }),
  badQuery: () => Pet.findAll({ where: { nonsense: 1 } }),
  callback: () => sequelize.transaction(async () => boom()),
};

export const handles = {
  async UniqueConstraintError() {
    try {
      await Pet.create({ id: 2, name: 'Rex' });
    } catch (error) {
      if (!(error instanceof UniqueConstraintError)) throw error;
    }
  },
};

const rex = Pet.build({});

export const unknown = { getter: () => rex.nickname };
