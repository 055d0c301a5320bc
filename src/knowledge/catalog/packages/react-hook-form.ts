// React Hook Form. Validation runs later, or inside the promises that ask for it.

import { misuse } from '../../failure.js';
import { GIVES_ANYTHING, SAFE, manages, rejectsAtLeast, runs, throws } from '../../shorthand.js';
import type { CatalogPackage } from '../package.js';

const NEEDS_FORM = throws(misuse('TypeError', 'it has neither a control nor a FormProvider'));

export const REACT_HOOK_FORM: CatalogPackage = {
  versions: { 'react-hook-form': '^7' },
  entries: {
    '.': {
      'useForm useFormContext': SAFE,
      'useController useFieldArray useFormState': NEEDS_FORM,
      useWatch: { ...NEEDS_FORM, ...runs('0.compute') },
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
