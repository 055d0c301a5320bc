import { PrismaPg } from '@prisma/adapter-pg';
import { Prisma, PrismaClient } from '@prisma/client';
import { afterAll } from 'vitest';
import { POSTGRES, boom } from './support/setting';

const prisma = new PrismaClient({ adapter: new PrismaPg({ connectionString: POSTGRES }) });
afterAll(() => prisma.$disconnect());

export const fails = {
  invalid: () => prisma.pet.findUnique({ where: { id: undefined, name: 'Rex', AND: [{ id: NaN }] } }),
  callback: () => prisma.$transaction(async () => boom()),
  batch: () => prisma.$transaction([prisma.pet.delete({ where: { id: 9 } })]),
};

export const codes = {
  P2002: () => prisma.pet.create({ data: { id: 2, name: 'Rex' } }),
  P2010: () => prisma.$queryRaw`nonsense`,
  P2025: () => prisma.pet.findUniqueOrThrow({ where: { id: 9 } }),
};

export const handles = {
  async PrismaClientKnownRequestError() {
    try {
      await prisma.pet.delete({ where: { id: 9 } });
    } catch (error) {
      if (!(error instanceof Prisma.PrismaClientKnownRequestError)) throw error;
    }
  },
};
