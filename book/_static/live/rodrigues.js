// The closed form (15) against the exact posterior, at any use stress.
"use strict";

(() => {
  const { say, note, rounded, result } = Live, { sum, invert } = Stats, { exp, log, sqrt } = Math;
  let bands; // the same at every use stress, so worked out once

  Live.figure("rodrigues", function* ({ use_stress }, { stresses, failures, totals, level, range }) {
    const r = sum(failures), centre = sum(stresses.map((stress, i) => failures[i] * log(stress))) / r;
    const logU = stresses.map((stress) => log(stress) - centre);
    const s = sqrt(sum(logU.map((each, i) => failures[i] * each ** 2)) / r);
    const terms = (power) => totals.map((total, i) => total * exp(power * logU[i]));
    const estimate = invert((power) => sum(terms(power).map((term, i) => term * logU[i])), 0, -20, 20); // (10)

    // The equal-tailed interval of a mixture of inverse gammas, one for each power.
    function interval(shape, powers, stress) {
      const atCentre = powers.map((power) => sum(terms(power))), least = Math.min(...atCentre);
      const weights = atCentre.map((time) => (least / time) ** r), logGamma = Stats.logGamma(shape);
      const times = atCentre.map((time, i) => time * exp(powers[i] * (centre - log(stress)))); // S(β)
      const below = (y) => sum(times.map((time, i) => weights[i] * exp(Stats.gammaLogSf(shape, time / exp(y), logGamma))));
      return [(1 - level) / 2, (1 + level) / 2].map((p) => exp(invert(below, p * sum(weights), -10, 20, 32)));
    }

    const powers = Array.from({ length: 201 }, (_, i) => estimate + (i - 100) * 0.08 / (s * sqrt(r)));
    const both = (stress) => ({ stress, closed: interval(r - 0.5, [estimate], stress), exact: interval(r, powers, stress) });
    const { closed, exact } = both(use_stress), h = Math.abs(centre - log(use_stress)) / s;
    yield {
      answer: [
        say`The closed form's ${100 * level}% interval is ${result("closed_lower", closed[0])} to ${result("closed_upper", closed[1])}.
          The exact one is ${result("lower", exact[0])} to ${result("upper", exact[1])}.`,
        note`On the logarithmic axis the exact interval is ${(log(exact[1] / exact[0]) / log(closed[1] / closed[0])).toFixed(2)} times
          as wide. The leverage h is ${result("leverage", h, rounded(h, 3))}, so √(1 + h²) is ${sqrt(1 + h ** 2).toFixed(2)}.`,
      ],
      commands: [["The whole chapter at this use stress:", `lifetest run rodrigues -p use_stress ${use_stress} --out _build/rodrigues`]],
    };

    const ends = [range[0] / 1.15, range[1] * 1.15];
    if (!bands) {
      const found = [];
      for (const stress of Live.logSpaced(ends, 30)) {
        found.push(both(stress));
        yield;
      }
      bands = found;
    }
    const edge = (kind, side) => bands.map((band) => [band.stress, band[kind][side]]);
    const up = { label: "Mean life", range: [bands.at(-1).exact[0], bands[0].exact[1]], log: true };
    return {
      charts: [Live.chart({ label: "Stress", range: ends, log: true }, up, [
        { area: [...edge("exact", 0), ...edge("exact", 1).reverse()], style: "first", label: "exact" },
        { line: edge("closed", 0), style: "second dashed", label: "closed form" },
        { line: edge("closed", 1), style: "second dashed" },
        { line: exact.map((end) => [use_stress, end]), style: "first" },
        { line: closed.map((end) => [use_stress, end]), style: "second thick" },
        { dots: stresses.map((stress, i) => [stress, totals[i] / failures[i]]), style: "plain", label: "time per failure" },
      ])],
    };
  });
})();
