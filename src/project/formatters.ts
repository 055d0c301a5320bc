import { isFile, readJsonObject } from '../files/disk.js';
import { absolute, ancestors } from '../files/paths.js';

export type FormatterName = 'prettier' | 'biome';

const SCRIPT_ENDINGS = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'];

export const FORMATTERS: Record<FormatterName, { package: string; configs: string[] }> = {
  prettier: {
    package: 'prettier',
    configs: [
      '.prettierrc',
      ...['json', 'json5', 'yaml', 'yml', 'toml', ...SCRIPT_ENDINGS].map((ending) => `.prettierrc.${ending}`),
      ...SCRIPT_ENDINGS.map((ending) => `prettier.config.${ending}`),
    ],
  },
  biome: { package: '@biomejs/biome', configs: ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'] },
};

/** The folder of a package that code in `folder` can load. */
export function installedPackage(name: string, folder: string): string | undefined {
  return ancestors(folder)
    .map((parent) => absolute(parent, 'node_modules', name))
    .find((home) => isFile(absolute(home, 'package.json')));
}

/** The formatters that are installed and configured for a folder, nearest config first. */
export function formattersFor(folder: string): FormatterName[] {
  const names = Object.keys(FORMATTERS) as FormatterName[];
  const isConfiguredIn = (parent: string, name: FormatterName): boolean =>
    FORMATTERS[name].configs.some((config) => isFile(absolute(parent, config))) ||
    readJsonObject(absolute(parent, 'package.json'))?.[name] !== undefined;
  const configured = ancestors(folder).flatMap((parent) =>
    names.filter((name) => isConfiguredIn(parent, name)),
  );
  return [...new Set(configured)].filter((name) => installedPackage(FORMATTERS[name].package, folder));
}
