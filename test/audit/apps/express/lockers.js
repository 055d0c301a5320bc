const { Router } = require('express');
const asyncHandler = require('express-async-handler');
const createError = require('http-errors');
const { find, open, Broken, Teapot } = require('./faults');
const { forward, forget, spread } = require('./wrappers');

class Controller {
  async show(req, res) {
    res.json(await open());
  }
}
const controller = new Controller();
const router = Router();

router.get('/async', async (req, res) => res.json(await open()));
router.get('/returned', (req, res) => open().then((door) => res.json(door)));
router.get('/method', controller.show.bind(controller));
router.get('/sync', () => {
  throw new Broken('At once');
});
router.get('/next', async (req, res, next) => {
  try {
    await open();
  } catch (error) {
    next(error);
  }
});
router.get('/chain', (req, res, next) => void open().catch(next));
router.get('/returned-chain', (req, res, next) =>
  open()
    .then(() => res.end())
    .catch(next),
);
router.get(
  '/forwarded',
  forward(async () => await open()),
);
router.get(
  '/forwarded-known',
  forward(async () => await find()),
);
router.get(
  '/forwarded-next',
  forward(async (req, res, next) => next(new Broken('Passed'))),
);
router.get(
  '/spread',
  spread(async () => await open()),
);
router.get(
  '/package',
  asyncHandler(async () => await open()),
);
router.get(
  '/forgotten',
  forget(async () => await open()),
);
router.get('/dropped', (req, res) => {
  open();
  setTimeout(() => res.end(), 50);
});
router.get(
  '/bare',
  forward(async (req, res) => {
    const door = open();
    await new Promise((resolve) => setTimeout(resolve, 50));
    res.json(await door.catch(() => 'shut'));
  }),
);
router.get('/status', () => {
  throw new Teapot();
});
router.get('/given-status', (req, res, next) => {
  const error = new Error('Gone');
  error.status = 410;
  next(error);
});
router.get('/http-error', () => {
  throw createError(403);
});
router
  .route('/both')
  .get(forward(async () => await find()))
  .post(async () => await find());
router.param('door', (req, res, next) => next(new Broken('No such door')));
router.get('/doors/:door', (req, res) => res.end());

module.exports = router;
