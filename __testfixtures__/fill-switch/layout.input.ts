type Status = 'draft' | 'live' | 'gone';
declare function log(text: string): void;

export function needsBreak(status: Status) {
  switch (status) {
    case 'draft':
      log('draft'); // trailing
  }
}

export function breakGoesInBlock(status: Status) {
  switch (status) {
    case 'draft': {
      const text = 'draft';
      log(text);
    }
  }
}

export function spacedOut(status: Status) {
  switch (status) {
  case 'draft':
    return 1;

  case 'live':
    return 2;
  }
}

export function nested(status: Status, urgent: boolean) {
  switch (status) {
    case 'draft':
      switch (urgent) {
        case true:
          log('now');
          break;
      }
  }
}

export function empty(urgent: boolean) {
  switch (urgent) { /* later */ }
}

export function optedOut(status: Status) {
  // throws-migrate-ignore fill-switch
  switch (status) {
  }
}
