exports.slices = function slices(length, parts) {
  return Array.from({ length: parts }, (_, part) => ({
    start: Math.floor((part * length) / parts),
    end: Math.ceil(((part + 1) * length) / parts), // race: no-unsynchronized-write
  }));
};
