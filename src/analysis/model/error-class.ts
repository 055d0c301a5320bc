// The identity of an error: its class, and what that extends.

import type { ts } from 'ts-morph';

/** What a thrown value is an instance of. Compared by identity: there is one object for each declaration. */
export interface ErrorClass {
  readonly id: number;
  readonly name: string;
  /** Absent for the platform's classes, for primitives, and for classes known only by name. */
  readonly declaration?: ts.Node;
  /** `string`, `null` and the like: what `typeof` tells apart. */
  readonly primitive: boolean;
  /** For a dependency's class, which its declarations, the catalog and its code each describe on their own. */
  readonly package?: string;
  /** What its code calls it, where it is exported under another name. */
  readonly alias?: string;
  /** A dependency throws it, and gives its users no way to name it. */
  readonly isUnexported?: true;
  parent?: ErrorClass;
  /** It extends something that could not be resolved. */
  unknownParent: boolean;
}

/** The class itself, then its ancestors. */
export function lineage(errorClass: ErrorClass): ErrorClass[] {
  const chain: ErrorClass[] = [];
  for (let link: ErrorClass | undefined = errorClass; link && !chain.includes(link); link = link.parent) {
    chain.push(link);
  }
  return chain;
}

export function descendsFrom(errorClass: ErrorClass, ancestor: ErrorClass): boolean {
  return lineage(errorClass).some(
    (link) => link === ancestor || (link.package === ancestor.package && areNamesakes(link, ancestor)),
  );
}

/** Two descriptions of dependencies' classes that may be of one class. */
export function areNamesakes(first: ErrorClass, second: ErrorClass): boolean {
  const isNameOfSecond = (name: string | undefined): boolean =>
    !!name && (name === second.name || name === second.alias);
  return !!first.package && !!second.package && (isNameOfSecond(first.name) || isNameOfSecond(first.alias));
}

export function isNullish(errorClass: ErrorClass): boolean {
  return errorClass.primitive && (errorClass.name === 'null' || errorClass.name === 'undefined');
}
