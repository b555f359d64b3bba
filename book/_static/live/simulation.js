// Simulated tests, and their fits by maximum likelihood.
// A test is rows {y, weight, failed} of log times. A fit is the line z = a + b y, in which the likelihood is concave.
"use strict";

const Simulation = (() => {
  const { abs, exp, log, sqrt } = Math;
  const MAX_FAILURES = 20000; // a larger test would hold up the page

  class TooLarge extends Error {}

  // Uniform numbers, by hashing a counter. Each test has its own stream, so that similar plans share their luck.
  function uniforms(stream) {
    const hash = (x) => {
      x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
      x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
      return (x ^ (x >>> 16)) >>> 0;
    };
    let counter = hash(stream + 1);
    return () => (hash(counter = (counter + 0x9e3779b9) | 0) + 0.5) / 2 ** 32;
  }

  // A test of standard lives that stops at the time `zeta` or at failure `last`. Failures come in order, on the scale
  // of the cumulative hazard, so survivors cost nothing.
  function draw(family, units, zeta, last, uniform) {
    const rows = [], span = -family.logSf(Math.min(zeta, 1e9));
    for (let hazard = 0; rows.length < last;) {
      hazard -= log(uniform()) / (units - rows.length);
      if (hazard > span) break;
      if (rows.push({ y: family.atHazard(hazard), weight: 1, failed: true }) > MAX_FAILURES) throw new TooLarge();
    }
    const failures = rows.length, byClock = failures < last, end = byClock ? zeta : rows.at(-1).y;
    if (failures < units) rows.push({ y: end, weight: units - failures, failed: false });
    return { family, rows, failures, byClock, end };
  }

  function logLikelihood({ family, rows, failures }, a, b) {
    let total = failures * log(b);
    for (const { y, weight, failed } of rows) total += weight * (failed ? family.logPdf(a + b * y) : family.logSf(a + b * y));
    return total;
  }

  // The log-likelihood at a line, with its gradient (da, db) and minus its second derivatives (aa, ab, bb).
  function at(test, a, b) {
    const { family, rows, failures } = test;
    let da = 0, db = failures / b, aa = 0, ab = 0, bb = failures / b ** 2;
    for (const { y, weight, failed } of rows) {
      const z = a + b * y, hazard = failed ? 0 : exp(family.logPdf(z) - family.logSf(z));
      const first = weight * (failed ? family.slope(z) : -hazard);
      const second = weight * (failed ? -family.bend(z) : hazard * (hazard + family.slope(z)));
      da += first;
      db += first * y;
      aa += second;
      ab += second * y;
      bb += second * y * y;
    }
    return { a, b, value: logLikelihood(test, a, b), da, db, aa, ab, bb };
  }

  const determinant = ({ aa, ab, bb }) => aa * bb - ab * ab;
  const curvature = ({ aa, ab, bb }, [u, v]) => aa * u * u + 2 * ab * u * v + bb * v * v;

  function newtonStep(point, direction) {
    const { da, db, aa, ab, bb } = point;
    if (!direction) return [(bb * da - ab * db) / determinant(point), (aa * db - ab * da) / determinant(point)];
    const length = (da * direction[0] + db * direction[1]) / curvature(point, direction);
    return [length * direction[0], length * direction[1]];
  }

  // The best line, by Newton's method from (a, b); or the best in one direction from there.
  function climb(test, a, b, direction) {
    let point = at(test, a, b);
    for (let i = 0; i < 200; i++) {
      const [u, v] = newtonStep(point, direction);
      if (!(abs(u * point.da + v * point.db) > 1e-9)) break;
      let share = 1, next;
      do {
        next = at(test, point.a + share * u, point.b + share * v);
        share /= 2;
      } while (!(next.value >= point.value) && share > 1e-15);
      if (!(next.value > point.value)) break;
      point = next;
    }
    return point;
  }

  // There is no fit without a failure, or if the only one ended the test.
  const fit = (test) => (test.failures > (test.byClock ? 0 : 1) ? climb(test, 0, 1) : null);

  // The estimate of the log time at which the line reaches zp, and its standard error by the observed information.
  function wald(peak, zp) {
    const estimate = (zp - peak.a) / peak.b;
    return { estimate, se: sqrt(curvature(peak, [-estimate, 1]) / determinant(peak)) / peak.b };
  }

  // The share of so many tests for which `succeeds(uniform)` is true.
  function* share(tests, succeeds) {
    let count = 0;
    for (let stream = 0; stream < tests; stream++) {
      if (succeeds(uniforms(stream))) count++;
      yield;
    }
    const value = count / tests;
    return { value, se: sqrt(value * (1 - value) / tests), tests };
  }

  return { TooLarge, uniforms, draw, logLikelihood, determinant, curvature, climb, fit, wald, share };
})();
