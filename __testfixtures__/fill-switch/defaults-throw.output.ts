type Status = 'draft' | 'live' | 'gone';
declare function log(text: string): void;

export function fallsIntoDefault(status: Status) {
  switch (status) {
    case 'live':
      throw new Error('Not implemented yet: "live" case');
    case 'gone':
      throw new Error('Not implemented yet: "gone" case');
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
    case 'live':
      throw new Error('Not implemented yet: "live" case');
    case 'gone':
      throw new Error('Not implemented yet: "gone" case');
    // no default
  }
}

export function open(code: number | null) {
  switch (code) {
    case 404:
      log('missing');
      break;
    case null:
      throw new Error('Not implemented yet: null case');
    default:
      throw new Error('Not implemented yet: default case');
  }
}
