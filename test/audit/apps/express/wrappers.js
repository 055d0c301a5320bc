module.exports = {
  forward: (handler) => (req, res, next) =>
    Promise.resolve(handler(req, res, next)).catch((error) => next(error)),
  spread:
    (handler) =>
    (...args) =>
      handler(...args).catch(args[2]),
  forget: (handler) => (req, res) => {
    handler(req, res);
  },
};
