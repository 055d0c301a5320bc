const express = require('express');
const { Missing, Broken, Teapot } = require('./faults');

const app = express();
app.use(express.json());
app.use('/lockers', require('./lockers'));
require('./admin')(app);

const table = [
  { method: 'put', path: '/table/broken', handler: (req, res, next) => next(new Broken()) },
  { method: 'delete', path: '/table/teapot', handler: (req, res, next) => next(new Teapot()) },
];
for (const { method, path, handler } of table) app[method](path, handler);

app.use((error, req, res, next) => {
  if (error instanceof Missing) res.status(404).end();
  else next(error);
});
app.listen(Number(process.env.PORT), '127.0.0.1');
