/** The user pressed Ctrl-C at a prompt. The command line exits with 130 and writes no source file. */
export class Interrupted extends Error {
  override readonly name = 'Interrupted';
}
