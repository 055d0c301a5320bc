// What an effect throws goes to the nearest error boundary. Without one it is uncaught, and the page goes blank.

import type { Framework } from './framework.js';

export const REACT: Framework = {
  title: 'React',
  callbacks: [
    {
      packages: ['react'],
      names: /^use(?:Layout|Insertion)?Effect$/,
      callbacks: ['0'],
      kind: 'hook',
      catches: 'none',
      handlerNames: ['getDerivedStateFromError', 'componentDidCatch', 'ErrorBoundary', 'errorElement'],
    },
  ],
};
