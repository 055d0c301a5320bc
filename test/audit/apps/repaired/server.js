import fs from 'node:fs';
import express from 'express';

const read = (name) => fs.promises.readFile(name, 'utf8');

async function show(req, res) {
  res.send(await read(req.url));
}

const app = express();
app.get('/inline', async (req, res) => res.send(await read(req.url)));
app.get('/named', show);
app.get('/chained', (req, res) => {
  read(req.url).then((text) => res.send(text));
});
app.get('/piped', (req, res) => {
  fs.createReadStream(req.url).pipe(res);
});
app.get('/twice', async (req, res) => {
  if (!req.query.word) res.sendStatus(400);
  res.send('found');
});
app.use((error, req, res, next) => (res.headersSent ? next(error) : res.sendStatus(503)));
app.listen(Number(process.env.PORT), '127.0.0.1');
