type Status = 'draft' | 'live' | 'gone';
declare function log(text: string): void;

export function fallsIntoDefault(status: Status) {
  switch (status) {
    case 'draft':
      log('draft');
    // falls through
    /* istanbul ignore next */
    default:
      log('other');
  }
}

export function omitsDefault(status: Status) {
  switch (status) {
    case 'draft':
      log('draft');
      break;
    // no default
  }
}

export function open(code: number | null) {
  switch (code) {
    case 404:
      log('missing');
      break;
  }
}
