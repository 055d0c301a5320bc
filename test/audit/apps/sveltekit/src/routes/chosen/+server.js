import { error } from '@sveltejs/kit';

export const GET = () => error(404, 'No such locker');
