exports.slices = function slices(length, parts) {
  return Array.from({ length: parts }, (_, part) => ({
    start: Math.floor((part * length) / parts),
    end: Math.floor(((part + 1) * length) / parts),
  }));
};
