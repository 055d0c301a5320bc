export const load = ({ url }) => JSON.parse(url.pathname);
