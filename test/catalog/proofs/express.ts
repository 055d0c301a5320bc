import express from 'express';
import http from 'node:http';
import net from 'node:net';
import { boom, circular } from './support/setting';

const app = express();

function response(): express.Response {
  const request = new http.IncomingMessage(new net.Socket());
  const made = Object.assign(new http.ServerResponse(request), {
    req: Object.setPrototypeOf(request, app.request),
  });
  return Object.setPrototypeOf(made, app.response);
}
const [fresh, spare, sent] = [response(), response(), response()];
sent.end();

export const fails = {
  badPath: () => express.Router().get('/*', () => {}),
  badLimit: () => express.json({ limit: 'nonsense' }),
  unserialisable: () => fresh.json(circular),
  badHeader: () => fresh.set('name', '\n'),
  badCookie: () => fresh.cookie('a b', ''),
  relativeFile: () => fresh.sendFile('file'),
  badStatus: () => fresh.status(1),
};

export const codes = { ERR_HTTP_HEADERS_SENT: () => sent.json({}) };

export const quiet = {
  route: () => void express().use(express.json()).get('/pets/:id', boom),
  status: () => void spare.status(404),
  header: () => spare.req.get('accept'),
};

export const unknown = { query: () => void (spare.req.query = {}) };

export const subjects = { express, app: express(), request: spare.req, response: response() };
