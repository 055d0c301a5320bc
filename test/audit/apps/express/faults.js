class Missing extends Error {}
class Broken extends Error {}
class Teapot extends Error {
  status = 418;
}

exports.Missing = Missing;
exports.Broken = Broken;
exports.Teapot = Teapot;
exports.find = async () => {
  throw new Missing('No such locker');
};
exports.open = async () => {
  throw new Broken('The door is stuck');
};
