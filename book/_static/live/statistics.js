// The special functions that the live figures need, and the standard families of model/families.py.
"use strict";

const Stats = (() => {
  const { abs, exp, expm1, log, log1p, sqrt, tanh } = Math;
  const LOG_ROOT_2PI = log(2 * Math.PI) / 2;

  const sum = (values) => values.reduce((total, value) => total + value, 0);

  // Where a rising function reaches a value.
  function invert(rising, value, low, high, halvings = 50) {
    for (let i = 0; i < halvings; i++) {
      const middle = (low + high) / 2;
      if (rising(middle) < value) low = middle; else high = middle;
    }
    return high;
  }

  // Each of these steps up to where its asymptotic series is good to double precision.
  function logGamma(x) {
    if (x < 20) return logGamma(x + 1) - log(x);
    const s = 1 / x ** 2;
    return (x - 0.5) * log(x) - x + LOG_ROOT_2PI + (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s / 1680))) / x;
  }

  function trigamma(x) {
    const s = 1 / x ** 2;
    if (x < 20) return trigamma(x + 1) + s;
    return s / 2 + (1 + s * (1 / 6 - s * (1 / 30 - s * (1 / 42 - s / 30)))) / x;
  }

  // The log of the chance that a gamma variable with shape a exceeds x: by a series, or by Legendre's continued fraction.
  function gammaLogSf(a, x, logGammaA = logGamma(a)) {
    const front = a * log(x) - x - logGammaA;
    if (x < a + 3) {
      let total = 0;
      for (let i = 1, term = 1 / a; term > 1e-16 * total; term *= x / (a + i++)) total += term;
      return log1p(-Math.min(exp(front) * total, 1));
    }
    let rest = 0;
    for (let i = Math.ceil(8 + 100 / x + 2 * sqrt(a)); i > 0; i--) rest = i * (a - i) / (x + 2 * i + 1 - a + rest);
    return front - log(x + 1 - a + rest);
  }

  const gammaQuantile = (a, p) => exp(invert((y) => -gammaLogSf(a, exp(y)), -log1p(-p), -200, 20, 55));

  const logOneMinusExp = (x) => (x < 1 ? log(-expm1(-x)) : log1p(-exp(-x))); // of exp(-x)
  const softplus = (z) => Math.max(z, 0) + log1p(exp(-abs(z)));

  // `slope` and `bend` are the derivatives of `logPdf`. `atHazard` is the z at which -logSf has a given value.
  const normal = {
    logPdf: (z) => -z * z / 2 - LOG_ROOT_2PI,
    slope: (z) => -z,
    bend: () => -1,
    logSf(z) {
      const tail = gammaLogSf(0.5, z * z / 2, LOG_ROOT_2PI - Math.LN2 / 2) - Math.LN2;
      return z > 0 ? tail : log1p(-exp(tail));
    },
    atHazard(hazard) {
      if (hazard < Math.LN2 - 1e-15) return -normal.atHazard(-logOneMinusExp(hazard));
      let z = sqrt(2 * hazard) - 1 / sqrt(hazard);
      for (let step = 1; abs(step) > 1e-7; z += step) { // Newton's method
        const logSf = normal.logSf(z);
        step = (logSf + hazard) * exp(logSf - normal.logPdf(z));
      }
      return z;
    },
  };
  const smallest = { logPdf: (z) => z - exp(z), slope: (z) => 1 - exp(z), bend: (z) => -exp(z), logSf: (z) => -exp(z), atHazard: log };
  const largest = {
    logPdf: (z) => -z - exp(-z),
    slope: (z) => exp(-z) - 1,
    bend: (z) => -exp(-z),
    logSf: (z) => (z > 40 ? -z : logOneMinusExp(exp(-z))),
    atHazard: (hazard) => (hazard > 40 ? hazard : -log(-logOneMinusExp(hazard))),
  };
  const logistic = {
    logPdf: (z) => z - 2 * softplus(z),
    slope: (z) => -tanh(z / 2),
    bend: (z) => (tanh(z / 2) ** 2 - 1) / 2,
    logSf: (z) => -softplus(z),
    atHazard: (hazard) => hazard + logOneMinusExp(hazard),
  };
  const families = { weibull: smallest, exponential: smallest, lognormal: normal, loglogistic: logistic, frechet: largest };

  const quantile = (family, p) => family.atHazard(-log1p(-p));
  const normalScore = (p) => quantile(normal, p);

  return { sum, invert, logGamma, trigamma, gammaLogSf, gammaQuantile, families, quantile, normalScore };
})();
