// The large-sample formula of `lifetest plan`, by interpolation in tables that the package supplies.
"use strict";

const Formula = (() => {
  const { invert, normalScore } = Stats;
  const POINTS = 10;

  // Lagrange interpolation in an evenly spaced table.
  function lookUp(values, start, x) {
    const place = Math.min(Math.max((x - start) / LIFETEST_TABLES.step, 0), values.length - 1);
    const first = Math.min(Math.max(Math.floor(place) - POINTS / 2 + 1, 0), values.length - POINTS);
    let sum = 0;
    for (let i = 0; i < POINTS; i++) {
      let term = values[first + i];
      for (let j = 0; j < POINTS; j++) if (j !== i) term *= (place - first - j) / (i - j);
      sum += term;
    }
    return sum;
  }

  const logOdds = (p) => Math.log(p) - Math.log1p(-p);

  // What is believed of sigma: its nodes, and the prior's precision (0 for a planning value). A prior also has
  // the `logDensity` of log sigma, and that curve's `sharpness`.
  function spread(input) {
    const { nodes, gamma } = LIFETEST_TABLES;
    if (input.spread === "shape") return { sigmas: [1 / input.shape], weights: [1], scores: [0], precision: 0 };
    let logs, logDensity, sharpness, variance = input.sd ** 2;
    if (input.spread === "gamma" || input.spread === "inverse-gamma") {
      const inverse = input.spread !== "gamma", shape = (input.mean / input.sd) ** 2 + 2 * inverse, sign = inverse ? -1 : 1;
      const mode = Math.log(input.mean) + (inverse ? Math.log1p(-1 / shape) : 0);
      logs = gamma.standardized.map((row) => mode + sign * lookUp(row, gamma.start, Math.log(shape)) / Math.sqrt(shape));
      logDensity = (log) => shape * (sign * (log - mode) - Math.expm1(sign * (log - mode)));
      sharpness = shape;
    } else {
      const between = input.spread === "between";
      const sd = between ? Math.log(input.high / input.low) / (2 * normalScore(0.975))
        : Math.sqrt(Math.log1p((input.sd / input.mean) ** 2));
      const centre = between ? -Math.log(input.low * input.high) / 2 : Math.log(input.mean) - sd ** 2 / 2;
      logs = nodes.scores.map((score) => centre + sd * score);
      logDensity = (log) => -(((log - centre) / sd) ** 2) / 2;
      sharpness = 1 / sd ** 2;
      variance = Math.expm1(sd ** 2) * Math.exp(2 * centre + sd ** 2);
    }
    const sigmas = logs.map((log) => Math.exp(Math.min(Math.max(log, -300), 300)));
    return { sigmas, weights: nodes.weights, scores: nodes.scores, precision: 1 / variance, logDensity, sharpness };
  }

  function plan(input) {
    const { life, maxUnits } = LIFETEST_TABLES, distribution = life.distributions[input.distribution];
    const [z, logF11, ratio, logRest] = distribution.columns.map((column) => (w) => lookUp(column, life.start, w));
    const belief = spread(distribution.sigma ? { spread: "shape", shape: 1 } : input);
    const zp = z(logOdds(input.quantile)), score = normalScore((1 + input.level) / 2);
    const tests = belief.sigmas.map((sigma) => {
      let w = input.stop_fraction ? Math.min(logOdds(input.stop_fraction), 44.5) : 44.5;
      if (input.stop_time) {
        const zeta = z(logOdds(input.fraction)) + Math.log(input.stop_time / input.time) / sigma;
        w = Math.min(w, invert(z, zeta, life.start, 44.5));
      }
      const blind = w < life.start + 1e-6;
      return { sigma, failing: 1 / (1 + Math.exp(-w)), f11: blind ? 0 : Math.exp(logF11(w)), lever: zp - ratio(w), rest: Math.exp(logRest(w)) };
    });

    // Variance: that of mu given sigma, plus what the doubt about sigma adds at this quantile.
    const logFactors = (units) => tests.map(({ sigma, f11, lever, rest }) => {
      const ofSigma = distribution.sigma ? 0 : lever ** 2 / (units * rest / sigma ** 2 + belief.precision);
      return score * Math.sqrt(sigma ** 2 / (units * f11) + ofSigma);
    });

    const mean = (units) => logFactors(units).reduce((total, log, i) => total + belief.weights[i] * Math.exp(log), 0);

    function median(units) {
      const sorted = logFactors(units).map((log, i) => [Math.min(log, 1e300), belief.weights[i]]).sort((a, b) => a[0] - b[0]);
      let share = 0, [last, lastPlace] = [sorted[0][0], 0];
      for (const [log, weight] of sorted) {
        const place = share + weight / 2;
        if (place >= 0.5) return Math.exp(last + (log - last) * (0.5 - lastPlace) / (place - lastPlace));
        [share, last, lastPlace] = [share + weight, log, place];
      }
    }

    function least(measure) {
      if (!(measure(maxUnits) <= input.precision)) return Infinity;
      let below = belief.precision || distribution.sigma ? 0 : 1, units = maxUnits; // a free spread takes two units
      while (units - below > 1) {
        const middle = Math.floor((below + units) / 2);
        if (measure(middle) <= input.precision) units = middle; else below = middle;
      }
      return units;
    }

    // As in answers/plan/policy.py, the median takes over if at 30 failures the mean would need ten times the units.
    const failing = tests.reduce((sum, test, i) => sum + belief.weights[i] * test.failing, 0);
    const standard = Math.ceil(Math.min(30 / failing, 0.9 * maxUnits));
    const byMedian = Math.log(mean(standard)) ** 2 > 10 * Math.log(median(standard)) ** 2;
    const factor = byMedian ? median : mean, units = least(factor);
    return units === Infinity ? { units: null, best: factor(maxUnits) } : { units, factor, failing, belief, byMedian };
  }

  // The command for a plan, without its method.
  function command(input) {
    const words = ["lifetest plan", `--distribution ${input.distribution}`];
    if (input.shape) words.push(`--shape ${input.shape}`);
    if (input.low) words.push(`--prior 'shape between ${input.low} and ${input.high}'`);
    if (input.mean) words.push(`--prior 'sigma ~ ${input.spread}(mean=${input.mean}, sd=${input.sd})'`);
    if (input.time) words.push(`--point ${input.time}:${input.fraction}`);
    for (const name of ["stop_time", "stop_fraction", "quantile", "precision", "level"]) {
      if (input[name]) words.push(`--${name.replace("_", "-")} ${input[name]}`);
    }
    return words.join(" ");
  }

  // Why a plan's size may mislead.
  const cautions = ({ byMedian }) => [
    byMedian && Live.warn`The prior's far tail would decide the average factor, so this plan is sized for the median test.`,
  ];

  return { spread, plan, command, cautions };
})();
