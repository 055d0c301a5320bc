import path from 'node:path';

/** Joins and resolves, with forward slashes as TypeScript spells paths. */
export function absolute(...segments: string[]): string {
  return path.resolve(...segments).replaceAll(path.sep, '/');
}

export function relative(from: string, to: string): string {
  return path.relative(from, to).replaceAll(path.sep, '/');
}

/** True for the folder itself too. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** The folder, then its parents, up to `last` or the top of the file system. */
export function ancestors(folder: string, last?: string): string[] {
  const parent = path.dirname(folder);
  return folder === last || parent === folder ? [folder] : [folder, ...ancestors(parent, last)];
}

export const isInNodeModules = (file: string): boolean => file.includes('/node_modules/');
export const isJavaScript = (file: string): boolean => /\.(?:[cm]?js|jsx)$/.test(file);
export const isDeclaration = (file: string): boolean => /\.d\.(?:[cm]?ts|[^./]+\.ts)$/.test(file);
export const hasSourceExtension = (file: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/.test(file);

/** For a relative path: whether it goes through a dot file or dot folder. */
export const isHidden = (name: string): boolean => /(?:^|\/)\.[^./]/.test(name);

export const isComponent = (file: string): boolean => /\.(?:vue|svelte)$/.test(file);
export const isSource = (file: string): boolean => hasSourceExtension(file) || isComponent(file);

/** The compiler knows the scripts of `Panel.vue` as `Panel.vue+script.ts`, since all its rules go by extension. */
export const SCRIPT_MARK = '+script';

/** The file that holds a source: itself, unless it is a component's script. */
export function pathOnDisk(file: string): string {
  return file.replace(/(?<=\.(?:vue|svelte))\+script\.[jt]sx?$/, '');
}

/** Sources that hold code which cannot be read. */
export const isForeignSource = (file: string): boolean => /\.(?:astro|mdx|marko|gts|gjs)$/.test(file);

/** Whether a result can depend on a file being there. A new log or image changes none. */
export const mayBeRead = (file: string): boolean =>
  isSource(file) || isForeignSource(file) || /\.jsonc?$|(?:^|\/)[^./]+$/.test(file);
