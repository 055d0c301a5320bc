import { escapeInvisible } from '../edits/escape.js';

/** One line that a terminal shows as it is: quoted source cannot move the cursor or change colours. */
export function forTerminal(text: string): string {
  const lines = text.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  return lines.split('\t').map(escapeInvisible).join('\t');
}

type Shell = 'posix' | 'powershell' | 'cmd';

/** Git Bash sets `MSYSTEM`. Under npx, only PowerShell's user folder in `PSModulePath` tells it from cmd. */
export function shellInUse(platform = process.platform, env = process.env): Shell {
  if (platform !== 'win32' || env.MSYSTEM || env.SHELL) return 'posix';
  return /\\Documents\\(?:Windows)?PowerShell\\/i.test(env.PSModulePath ?? '') ? 'powershell' : 'cmd';
}

/** A word that the shell reads back unchanged. */
export function forShell(word: string, shell = shellInUse()): string {
  if (shell === 'posix') return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  if (/^[\w+:./\\-]+$/.test(word)) return word;
  if (shell === 'powershell') return `'${word.replaceAll("'", "''")}'`;
  // cmd expands a variable even between quotes, and a program reads backslashes before a quote as escapes.
  return `"${word.replace(/(\\*)("|$)/g, '$1$1$2$2').replaceAll('%', '"^%"')}"`;
}
