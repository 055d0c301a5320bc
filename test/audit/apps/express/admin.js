const express = require('express');
const { Broken, open } = require('./faults');

module.exports = function mount(app) {
  const guarded = express.Router();
  guarded.use(async () => await open());
  guarded.get('/users', (req, res) => res.end());

  const answered = express.Router();
  const fail = (req, res, next) => next(new Broken('Refused'));
  answered.get('/early', fail);
  answered.use((error, req, res, next) => (res.headersSent ? next(error) : res.status(503).end()));
  answered.get('/late', fail);

  const careless = express.Router();
  careless.get('/rethrown', fail);
  careless.use(async (error, req, res, next) => {
    if (error instanceof Broken) throw error;
    next();
  });

  const mounts = [
    { path: '/guarded', router: guarded },
    { path: '/answered', router: answered },
    { path: '/careless', router: careless },
  ];
  mounts.forEach(({ path, router }) => app.use(`/admin${path}`, router));
};
