const { deflateSync } = require('node:zlib');

module.exports = function compress(raw) {
  return deflateSync(raw, { level: 9 });
};
