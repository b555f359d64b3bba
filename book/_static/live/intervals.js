// The interval that a test would report for a log quantile, as its reach [below, above] the estimate: see
// inference/intervals.py. Both are in the unit of the test's log times, and NaN or infinite if there is no result.
"use strict";

const Intervals = (() => {
  const { abs, exp, expm1, log, max, min, sqrt } = Math;
  const { climb, curvature, determinant } = Simulation;
  const NEGLIGIBLE = 11; // a density this far below its peak, on the log scale, is left out
  const EXPANDED_FAILURES = 8; // from here on r* gives the conditional interval to within about 1%, and far sooner
  const NONE = [NaN, NaN];
  const FARTHEST = 1000; // a bound further from the estimate, in fitted sigmas, counts as infinite

  // The posterior, on a grid

  // Nodes 0, ±1, ±2 ... in order, out to where their `height` is negligible. Each is made from its neighbour.
  function outwards(node) {
    const nodes = [node(0)];
    let top = nodes[0].height;
    for (const side of [-1, 1]) {
      for (let i = 1; i < 500 && nodes.at(-1).height > top - NEGLIGIBLE; i++) {
        nodes.push(node(side * i, nodes.at(-1)));
        top = max(top, nodes.at(-1).height);
      }
      if (side < 0) nodes.reverse();
    }
    return nodes.filter((each) => each.height > -Infinity);
  }

  // Slices of log sigma, each with nodes along the log quantile q, `spacing` standard deviations apart. Mu has a flat prior.
  function grid(test, zp, prior, spacing) {
    const step = spacing / sqrt(1.5 * test.failures + prior.sharpness);
    const slices = outwards((i, neighbour) => {
      const b = exp(-i * step), atEnd = neighbour?.atEnd ?? test.end;
      const peak = climb(test, atEnd - b * test.end, b, [1, 0]), width = spacing / sqrt(max(peak.aa, 0.25));
      const base = prior.logDensity(i * step) + log(width / b);
      const nodes = outwards((j) => {
        const a = peak.a - j * width;
        return { q: (zp - a) / b, height: base + Simulation.logLikelihood(test, a, b) };
      });
      return { nodes, atEnd: peak.a + b * test.end, height: base + peak.value };
    });
    const nodes = slices.flatMap((slice) => slice.nodes), top = nodes.reduce((most, node) => max(most, node.height), -Infinity);
    for (const node of nodes) node.weight = exp(node.height - top);
    return slices;
  }

  // With a prior on sigma. The search for each end starts from the true quantile.
  function posterior(test, zp, level, prior) {
    if (!test.failures) return NONE;
    const at = quantiles(test, zp, { estimate: zp, se: 1 / sqrt(test.failures) }, prior), median = at(0.5);
    return [median - at((1 - level) / 2), at((1 + level) / 2) - median];
  }

  // The posterior's quantile function, less the `estimate`. Under flat priors it gives the conditional interval.
  // Between nodes the density is taken as exponential.
  function quantiles(test, zp, { estimate, se }, prior = { logDensity: () => 0, sharpness: 0 }) {
    const slices = grid(test, zp, prior, 0.45).map((slice) => slice.nodes);
    const cell = (from, to, share) => from.weight * expm1(share * (to.height - from.height)) / (to.height - from.height) || 0;
    for (const nodes of slices) nodes.forEach((node, j) => { node.below = j && nodes[j - 1].below + cell(nodes[j - 1], node, 1); });
    const below = (q) => Stats.sum(slices.map((nodes) => {
      const place = (q - nodes[0].q) / (nodes[1]?.q - nodes[0].q), j = Math.floor(place);
      if (!(j >= 0)) return 0;
      return j < nodes.length - 1 ? nodes[j].below + cell(nodes[j], nodes[j + 1], place - j) : nodes.at(-1).below;
    }));
    return (p) => se * Math.sinh(Stats.invert((t) => below(estimate + se * Math.sinh(t)), p * below(Infinity), -12, 12, 16));
  }

  // The modified signed root, r* = r + log(u/r)/r, in the two forms of inference/signed_root.py

  const flatPriorU = (point, q, information) => point.da * information * point.b ** 2;

  // Severini's form, for data that are residuals from their fit. It adds a tenth of an imagined failure.
  function empiricalU({ family, rows: seen, end }) {
    const failing = min(max(-expm1(family.logSf(end)), 1e-12), 0.999);
    const imagined = (share, weight, failed) => ({ y: Stats.quantile(family, share * failing), weight, failed });
    const rows = [...seen, imagined(0.5 - sqrt(1 / 12), 0.05, true), imagined(0.5 + sqrt(1 / 12), 0.05, true), imagined(1, 0.1 / failing - 0.1, false)];

    // A row's log-likelihood, and its derivatives in a and b.
    function terms({ y, failed }, a, b) {
      const z = a + b * y, value = failed ? family.logPdf(z) + log(b) : family.logSf(z);
      const first = failed ? family.slope(z) : -exp(family.logPdf(z) - value);
      return [value, first, first * y + (failed ? 1 / b : 0)];
    }

    const units = Stats.sum(rows.map((row) => row.weight));
    const factors = [1, 2].map((k) => {
      const scores = rows.map((row) => row.weight * terms(row, 0, 1)[k]), mean = Stats.sum(scores) / units;
      return scores.map((score, i) => score - rows[i].weight * mean);
    });

    // Each of phi's two parts, followed by its derivatives.
    function phi(a, b) {
      const all = rows.map((row) => terms(row, a, b));
      return factors.map((factor) => [0, 1, 2].map((k) => all.reduce((total, each, i) => total + factor[i] * each[k], 0)));
    }

    const [f0, g0] = phi(0, 1);
    return (point, q, information) => {
      const [f, g] = phi(point.a, point.b);
      const moves = (f[0] - f0[0]) * (g[2] - q * g[1]) - (g[0] - g0[0]) * (f[2] - q * f[1]);
      return -moves / (f0[1] * g0[2] - g0[1] * f0[2]) / information;
    };
  }

  // How far from the estimate r* reaches z, on one side. As in the package, r stays from 0.8 inside z to 2 outside it.
  function reach(test, peak, zp, z, u, side) {
    const { estimate, se } = Simulation.wald(peak, zp);

    function excess(distance) {
      const q = estimate + side * distance, b = abs(estimate - test.end) + 1, shrunk = min(1, b / abs(q - test.end));
      const point = climb(test, zp - shrunk * q, shrunk, [-q, 1]), r = sqrt(max(2 * (peak.value - point.value), 1e-12));
      const information = sqrt(curvature(point, [-q, 1]) / determinant(peak));
      const correction = log(max(side * u(point, q, information) / r, 0)) / r || 0;
      return r - z + min(max(correction, -2), 0.8);
    }

    // Step out until the bound is passed, and close in by false position. The end that stays has its weight cut (Anderson and Björck).
    let near = 0, inside = -z, far = z * se, outside = excess(far);
    for (; outside < 0; outside = excess(far)) {
      if (far > FARTHEST) return Infinity;
      [near, inside, far] = [far, outside, 2 * far];
    }
    for (let i = 0; i < 50; i++) {
      const trial = near + (far - near) * inside / (inside - outside), error = excess(trial);
      if (abs(error) < 1e-3) return trial;
      if (error < 0) [near, inside, outside] = [trial, error, outside * max(1 - error / inside, 0.1)];
      else [far, outside, inside] = [trial, error, inside * max(1 - error / outside, 0.1)];
    }
    return far;
  }

  // Without a prior: conditional if the test stopped at a failure, and otherwise by r*.
  function calibrated(test, zp, z, level) {
    const line = Simulation.fit(test);
    if (!line) return NONE;
    const residual = (y) => line.a + line.b * y;
    const residuals = { ...test, rows: test.rows.map(({ y, weight, failed }) => ({ y: residual(y), weight, failed })), end: residual(test.end) };
    const peak = climb(residuals, 0, 1);
    if (!test.byClock && test.failures < EXPANDED_FAILURES) {
      const at = quantiles(residuals, zp, Simulation.wald(peak, zp));
      return [-at((1 - level) / 2) / line.b, at((1 + level) / 2) / line.b];
    }
    const u = test.byClock ? empiricalU(residuals) : flatPriorU;
    return [-1, 1].map((side) => reach(residuals, peak, zp, z, u, side) / line.b);
  }

  // For exponential life. A test that the clock stopped may have been about to see one more failure.
  function chiSquare({ failures, byClock }, level) {
    if (!failures) return NONE;
    const [most, least] = [Stats.gammaQuantile(failures + byClock, (1 + level) / 2), Stats.gammaQuantile(failures, (1 - level) / 2)];
    return [log(most / failures), log(failures / least)];
  }

  return { posterior, calibrated, chiSquare };
})();
