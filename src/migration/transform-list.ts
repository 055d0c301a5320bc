/**
 * The one list of transforms, in the order of a run, each with the ESLint rule whose disable comments it honours.
 * `transforms/NAME/transform.ts` is loaded when a run needs it, so that `--help` stays quick.
 */
// prettier-ignore
export const TRANSFORMS = {
  'return-await': { eslintRule: '@typescript-eslint/return-await', summary: 'A returned promise is not awaited as configured.' },
  'fill-switch': { eslintRule: '@typescript-eslint/switch-exhaustiveness-check', summary: 'A switch leaves out members of its type.' },
  'class-literal-style': { eslintRule: '@typescript-eslint/class-literal-property-style', summary: 'A literal class member is not in the configured style.' },
  'wrap-awaits': { eslintRule: 'no-throw-await/no-direct-await', summary: 'An await can reject and is not wrapped.' },
  'add-throws': { eslintRule: 'no-uncaught-errors/require-throws', summary: 'The @throws tags differ from what the function throws.' },
};

export type TransformName = keyof typeof TRANSFORMS;

export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];
