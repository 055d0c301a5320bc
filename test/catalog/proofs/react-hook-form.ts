import { inComponent } from './support/react';
import { useForm, useFormContext } from 'react-hook-form';
import * as forms from 'react-hook-form';
import { boom } from './support/setting';

export const around = inComponent;

export const fails = { reset: () => useForm().reset(boom) };

export const quiet = {
  values() {
    const { getValues, register } = useForm();
    register('name', { validate: boom });
    getValues('no.such.field');
  },
  handler: () => void useForm().handleSubmit(boom),
  noProvider: () => void useFormContext(),
};

export const unknown = { submit: () => useForm().handleSubmit(boom)() };

export const subjects = { forms };
