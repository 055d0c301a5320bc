export const GET = ({ url }) => JSON.parse(url.pathname);
