import { HttpError } from 'http-errors';
import Koa from 'koa';
import http from 'node:http';
import net from 'node:net';

const request = new http.IncomingMessage(new net.Socket());
const context: Koa.Context = new Koa().createContext(request, new http.ServerResponse(request));

export const fails = {
  badStatus: () => void (context.status = 1),
  onResponse: () => void (context.response.status = 1),
  ownError: () => context.throw(400, new RangeError()),
};

export const codes = { ERR_INVALID_CHAR: () => void (context.etag = '\n') };

export const handles = {
  HttpError() {
    try {
      context.assert(request.complete, 400);
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
    }
  },
};

export const quiet = {
  answer() {
    context.status = 404;
    context.body = context.get('accept');
  },
};

export const subjects = { context };
