module.exports = Object.freeze({ PEAK: 0, SAMPLES: 1, BYTES: 8 });
