type Status = 'draft' | 'live' | 'gone';
declare function log(text: string): void;

export function needsBreak(status: Status) {
  switch (status) {
    case 'draft':
      log('draft'); // trailing
      break;
    case 'live':
    case 'gone':
      // TODO(throws-migrate): handle these cases
      break;
  }
}

export function breakGoesInBlock(status: Status) {
  switch (status) {
    case 'draft': {
      const text = 'draft';
      log(text);
      break;
    }
    case 'live':
    case 'gone':
      // TODO(throws-migrate): handle these cases
      break;
  }
}

export function spacedOut(status: Status) {
  switch (status) {
  case 'draft':
    return 1;

  case 'live':
    return 2;

  case 'gone':
    // TODO(throws-migrate): handle this case
    break;
  }
}

export function nested(status: Status, urgent: boolean) {
  switch (status) {
    case 'draft':
      switch (urgent) {
        case true:
          log('now');
          break;
        case false:
          // TODO(throws-migrate): handle this case
          break;
      }
      break;
    case 'live':
    case 'gone':
      // TODO(throws-migrate): handle these cases
      break;
  }
}

export function empty(urgent: boolean) {
  switch (urgent) { /* later */
    case true:
    case false:
      // TODO(throws-migrate): handle these cases
      break;
  }
}

export function optedOut(status: Status) {
  // throws-migrate-ignore fill-switch
  switch (status) {
  }
}
