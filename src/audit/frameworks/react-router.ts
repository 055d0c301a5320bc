import { namesakes, type Fallback, type Framework } from './framework.js';

const ERROR_SCREEN: Fallback = {
  otherwise: 'shows its own error screen',
  handlerNames: ['errorElement', 'ErrorBoundary'],
  statusErrors: {
    classes: /^Response$/,
    throwers: /^(?:react-router|@remix-run).*\.(?:redirect|data|json)$/,
  },
};

export const REACT_ROUTER: Framework = {
  title: 'React Router',
  callbacks: [
    {
      ...ERROR_SCREEN,
      packages: ['react-router', 'react-router-dom'],
      names: /^create(?:Browser|Hash|Memory)Router$/,
      callbacks: ['0..loader', '0..action'],
      kind: 'hook',
      catches: 'all',
    },
  ],
  files: [
    {
      ...ERROR_SCREEN,
      dependencies: ['@react-router/dev', '@remix-run/react'],
      file: /^app\/(?:routes\/.+|root\.\w+)$/,
      exports: namesakes('loader', 'action', 'clientLoader', 'clientAction'),
    },
  ],
};
