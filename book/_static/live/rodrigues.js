// The closed form (15) against the exact posterior, for any test and use stress.
"use strict";

(() => {
  const { say, note, rounded, result } = Live, { sum, invert } = Stats, { exp, log, sqrt } = Math;
  let known = {}; // the bands of the last test, which serve for every use stress in their range

  // The failures and the total time at each stress. With no stop time, a stress stops at its last failure.
  function totalsOf({ stresses, units, failure_times, stop_times }) {
    const { Refusal } = Live, count = stresses.length;
    if (count < 2 || stresses.some((each, i) => each <= stresses[i - 1])) throw new Refusal("give two or more, in rising order", "stresses");
    if (failure_times.length !== count) throw new Refusal(`give ${count} lists, with a semicolon between each two`, "failure_times");
    if (![1, count].includes(units.length) || units.some((each) => each % 1)) throw new Refusal(`give one whole number, or ${count}`, "units");
    if (![0, 1, count].includes(stop_times.length)) throw new Refusal(`give one time, or ${count}, or none`, "stop_times");
    const totals = failure_times.map((times, i) => {
      const n = units[i] ?? units[0], last = Math.max(0, ...times), end = (stop_times[i] ?? stop_times[0]) || last;
      if (times.length > n) throw new Refusal(`stress ${stresses[i]} has ${times.length} failures, so give at least that many`, "units");
      if (!end || end < last) throw new Refusal(`say when stress ${stresses[i]} stopped, no sooner than its last failure`, "stop_times");
      return sum(times) + (n - times.length) * end;
    });
    const failures = failure_times.map((times) => times.length);
    if (failures.filter(Boolean).length < 2) throw new Refusal("give failures at two stresses or more", "failure_times");
    return { failures, totals };
  }

  Live.figure("rodrigues", function* (input) {
    const { stresses, use_stress, level } = input, { failures, totals } = totalsOf(input);
    const r = sum(failures), centre = sum(stresses.map((stress, i) => failures[i] * log(stress))) / r;
    const logU = stresses.map((stress) => log(stress) - centre);
    const s = sqrt(sum(logU.map((each, i) => failures[i] * each ** 2)) / r);
    const terms = (power) => totals.map((total, i) => total * exp(power * logU[i]));
    const far = 300 / log(stresses.at(-1) / stresses[0]); // short of an overflow
    const estimate = invert((power) => sum(terms(power).map((term, i) => term * logU[i])), 0, -far, far, 60); // (10)

    // The equal-tailed interval of a mixture of inverse gammas, one for each power.
    function interval(shape, powers, stress) {
      const atCentre = powers.map((power) => sum(terms(power))), least = Math.min(...atCentre);
      const weights = atCentre.map((time, i) => (least / time) ** r * Math.cosh(steps[i])), logGamma = Stats.logGamma(shape);
      const times = atCentre.map((time, i) => time * exp(powers[i] * (centre - log(stress)))); // S(β)
      const below = (y) => sum(times.map((time, i) => weights[i] * exp(Stats.gammaLogSf(shape, time / exp(y), logGamma))));
      return [(1 - level) / 2, (1 + level) / 2].map((p) => exp(invert(below, p * sum(weights), -300, 300, 38)));
    }

    // As in `exact_posterior`, the powers spread as a sinh, since with few failures the tails are long.
    const steps = Array.from({ length: 301 }, (_, i) => (i - 150) / 40);
    const powers = steps.map((step) => Math.min(Math.max(estimate + 3 * Math.sinh(step) / (s * sqrt(r)), -far), far));
    const both = (stress) => ({ stress, closed: interval(r - 0.5, [estimate], stress), exact: interval(r, powers, stress) });
    const { closed, exact } = both(use_stress), h = Math.abs(centre - log(use_stress)) / s;
    yield {
      answer: [
        say`The closed form's ${100 * level}% interval is ${result("closed_lower", closed[0])} to ${result("closed_upper", closed[1])}.
          The exact one is ${result("lower", exact[0])} to ${result("upper", exact[1])}.`,
        note`On the logarithmic axis the exact interval is ${(log(exact[1] / exact[0]) / log(closed[1] / closed[0])).toFixed(2)} times
          as wide. The leverage h is ${result("leverage", h, rounded(h, 3))}, so √(1 + h²) is ${sqrt(1 + h ** 2).toFixed(2)}.`,
      ],
      commands: [Live.rerun("rodrigues", { ...input, stop_times: input.stop_times.length ? input.stop_times : [0] })],
    };

    const ends = [Math.min(stresses[0] / 5, use_stress) / 1.15, Math.max(2 * stresses.at(-1), use_stress) * 1.15];
    const key = JSON.stringify([ends, stresses, failures, totals, level]);
    if (known.key !== key) {
      const found = [];
      for (const stress of Live.logSpaced(ends, 30)) {
        found.push(both(stress));
        yield;
      }
      known = { key, bands: found };
    }
    const { bands } = known, heights = bands.flatMap((band) => band.exact);
    const edge = (kind, side) => bands.map((band) => [band.stress, band[kind][side]]);
    const up = { label: "Mean life", range: [Math.min(...heights), Math.max(...heights)], log: true };
    return {
      charts: [Live.chart({ label: "Stress", range: ends, log: true }, up, [
        { area: [...edge("exact", 0), ...edge("exact", 1).reverse()], style: "first", label: "exact" },
        { line: edge("closed", 0), style: "second dashed", label: "closed form" },
        { line: edge("closed", 1), style: "second dashed" },
        { line: exact.map((end) => [use_stress, end]), style: "first" },
        { line: closed.map((end) => [use_stress, end]), style: "second thick" },
        { dots: stresses.map((stress, i) => [stress, totals[i] / failures[i]]).filter((_, i) => failures[i]), style: "plain", label: "time per failure" },
      ])],
    };
  });
})();
