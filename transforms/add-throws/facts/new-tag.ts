import type { Channel } from '../../../src/analysis/index.js';
import type { Options } from '../../../src/config/options.js';

export interface NewTag {
  tag: 'throws' | 'rejects';
  /** `DbError`, `Promise<DbError>`, `unknown`, `never`. */
  type: string;
  /** The type as it is written, where the plain name would not resolve. */
  qualified?: string;
  /** It says only that the other tags are not all. */
  isCaveat?: boolean;
  /** The start of a written description, which stays as it is in the file. */
  keptWords?: string;
  /** Empty, or a short sentence. May quote source text: escape it for a comment. */
  description: string;
}

export function tagFor(name: string, channel: Channel, options: Options): Pick<NewTag, 'tag' | 'type'> {
  const style = channel === 'rejects' ? options.rejectionStyle : 'throws';
  return {
    tag: style === 'rejects' ? 'rejects' : 'throws',
    type: style === 'promise' ? `Promise<${name}>` : name,
  };
}
