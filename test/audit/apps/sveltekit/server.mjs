import { sveltekit } from '@sveltejs/kit/vite';
import { createServer } from 'vite';

const server = { host: '127.0.0.1', port: Number(process.env.PORT), strictPort: true };
await (await createServer({ plugins: [sveltekit()], cacheDir: '.vite', server })).listen();
