import axios, { AxiosError } from 'axios';
import { CLOSED_PORT, HOST, WEB, circular, given } from './support/setting';

const DIRECT = { proxy: false } as const;
const api = axios.create({ baseURL: WEB, proxy: false });

export const fails = {
  refused: () => axios.get(`http://${HOST}:${CLOSED_PORT}`, DIRECT),
  called: () => axios({ url: `${WEB}/500`, proxy: false }),
  calledInstance: () => api('/500'),
  unserialisable: () => api.post('/200', { count: 1n }),
  cycle: async () => api.post('/200', circular),
  cyclicOption: () => axios.create({ params: circular }),
};

export const codes = {
  ERR_BAD_REQUEST: () => api.get('/404'),
  ERR_BAD_RESPONSE: () => api.put('/500', {}),
  ERR_CANCELED: () => api.get('/200', { signal: AbortSignal.abort() }),
};

export const handles = {
  async AxiosError() {
    try {
      await api.get('/404');
    } catch (error) {
      if (!(error instanceof AxiosError)) throw error;
    }
  },
  async CanceledError() {
    try {
      await api.get('/200', { signal: AbortSignal.abort() });
    } catch (error) {
      if (!axios.isCancel(error)) throw error;
    }
  },
};

export const quiet = { create: () => void axios.create({ baseURL: given('not a URL') }) };

export const subjects = { axios, interceptors: axios.create().interceptors.request };
