// React Hook Form. Validation runs later, or inside the promises that ask for it.

import { GIVES_ANYTHING, SAFE, manages, rejectsAtLeast, runs } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

export const REACT_HOOK_FORM: CatalogPackage = {
  versions: { 'react-hook-form': '^7' },
  entries: {
    '.': {
      'useController useFieldArray useForm useFormContext useFormState': SAFE,
      useWatch: runs('0.compute'),
      // What `useForm` returns is declared without a name.
      'clearErrors getFieldState register resetField setError setFocus setValue unregister': SAFE,
      getValues: GIVES_ANYTHING,
      reset: runs('0'),
      watch: { ...GIVES_ANYTHING, ...manages('0') },
      handleSubmit: { ...manages('0', '1'), returnsFunction: rejectsAtLeast() },
      trigger: rejectsAtLeast(),
    },
  },
};
