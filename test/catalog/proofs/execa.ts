import { $, execa, ExecaError, execaSync } from 'execa';

export const fails = {
  status: () => execa('false'),
  template: () => $`false`,
  atOnce: () => execaSync('false'),
  contradiction: () => execa('true', { ipcInput: 1, ipc: false }),
  badArgument: () => execa('true', ['\0']),
};

export const codes = { ENOENT: () => execa('/nonsense/program') };

export const handles = {
  async ExecaError() {
    try {
      await execa('false');
    } catch (error) {
      if (!(error instanceof ExecaError)) throw error;
    }
  },
};
