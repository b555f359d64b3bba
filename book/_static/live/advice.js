// The size to advise: the formula's if simulation confirms it, and otherwise the least that it does.
// The rules are those of answers/plan/policy.py, and the constants those of thresholds.py.
"use strict";

const Advice = (() => {
  const SURE = 0.9, USABLE = 0.75, CONFIRMED = 0.015, FAIR_CHANCE = 1 / 3;
  const MAX_FAILURES = 1000; // expected in a test: beyond that a simulation is too slow for a page
  const PATIENCE = 20000; // milliseconds of work, after which the page gives up
  const testsFor = (failures) => (failures <= 30 ? 2000 : failures <= 150 ? 1000 : 400);

  const lastFailure = (input, units) => Math.max(1, Math.ceil(units * (input.stop_fraction ?? 1) * (1 - 1e-12)));

  // The planning value, or a draw from the prior, by interpolation between its nodes.
  function trueSigma({ sigmas, scores }, uniform) {
    if (sigmas.length === 1) return sigmas[0];
    const score = Stats.normalScore(uniform());
    const i = scores.findIndex((each, place) => place > 0 && (each > score || place === scores.length - 1));
    return sigmas[i - 1] * (sigmas[i] / sigmas[i - 1]) ** ((score - scores[i - 1]) / (scores[i] - scores[i - 1]));
  }

  // Simulates tests of so many units. It gives, each in order, the logs of their factors (infinite where there is no
  // interval) and of their reaches below and above the estimate. Log times are in units of the true sigma.
  function* simulate(input, { belief, failing }, units) {
    if (units * failing > MAX_FAILURES || units > LIFETEST_TABLES.maxUnits) throw new Simulation.TooLarge();
    const family = Stats.families[input.distribution], { level } = input;
    const zp = Stats.quantile(family, input.quantile), z = Stats.normalScore((1 + level) / 2);

    function reach(test, sigma) {
      if (input.distribution === "exponential") return Intervals.chiSquare(test, level);
      if (input.spread === "shape") return Intervals.calibrated(test, zp, z, level);
      return Intervals.posterior(test, zp, level, { logDensity: (log) => belief.logDensity(log + Math.log(sigma)), sharpness: belief.sharpness });
    }

    const logs = [], below = [], above = [];
    for (let stream = 0; stream < testsFor(units * failing); stream++) {
      const uniform = Simulation.uniforms(stream), sigma = trueSigma(belief, uniform);
      const zeta = input.stop_time ? Stats.quantile(family, input.fraction) + Math.log(input.stop_time / input.time) / sigma : Infinity;
      const [down, up] = reach(Simulation.draw(family, units, zeta, lastFailure(input, units), uniform), sigma);
      logs.push(sigma * (down + up) / 2 || Infinity);
      if (Number.isFinite(down + up)) {
        below.push(sigma * down);
        above.push(sigma * up);
      }
      yield;
    }
    for (const values of [logs, below, above]) values.sort((one, other) => one - other || 0);
    return { logs, below, above };
  }

  const chanceOf = (logs, target) => {
    const value = logs.filter((log) => log <= Math.log(target)).length / logs.length;
    return { value, se: Math.sqrt(value * (1 - value) / logs.length), tests: logs.length };
  };

  // The ways to judge a plan. Each gives a log factor with its standard error.

  const reachedBy = (share) => (logs) => {
    const at = (each) => logs[Math.floor(each * logs.length)], spread = Math.sqrt(share * (1 - share) / logs.length);
    return { value: at(share), se: (at(share + spread) - at(share - spread)) / 2 };
  };

  const onAverage = (geometric) => (logs) => {
    const values = logs.filter(Number.isFinite).map((log) => (geometric ? log : Math.exp(log)));
    if (values.length < USABLE * logs.length) return { value: Infinity };
    const mean = Stats.sum(values) / values.length, se = Math.sqrt(Stats.sum(values.map((each) => (each - mean) ** 2))) / values.length;
    return geometric ? { value: mean, se } : { value: Math.log(mean), se: se / mean };
  };

  // Whether rare tests would decide a mean, by the mean excess of the worst 2%.
  function carriedByFew(logs) {
    const finite = logs.filter(Number.isFinite), [edge, ...worst] = finite.slice(-1 - Math.ceil(finite.length / 50));
    return Stats.sum(worst) / worst.length - edge > 0.25;
  }

  // The least units that meet the target by a way of judging, with a standard error. `logsAt` is a generator.
  function* leastUnits(input, start, logsAt, judge) {
    const judged = function* (units) { return judge(yield* logsAt(units)); };
    const enough = function* (units) { return (yield* judged(units)).value <= Math.log(input.precision); };
    let few = 0, units = start;
    while (!(yield* enough(units))) [few, units] = [units, Math.ceil(1.5 * units)];
    while (units - few > Math.max(1, units / 100)) {
      const middle = Math.floor((few + units) / 2);
      if (yield* enough(middle)) units = middle; else few = middle;
    }
    // A stop fraction is rounded up to whole failures, so the first size to have one failure fewer may do as well.
    const spacing = 1 / (input.stop_fraction ?? 1);
    while (spacing > 1 && units > 1) {
      const first = Math.floor((lastFailure(input, units - 1) - 1) * spacing * (1 + 1e-12)) + 1;
      if (first >= units || !(yield* enough(first))) break;
      units = first;
    }
    // The error of the log factor over its slope, which is at least that of a length that goes as 1/sqrt(units).
    const span = Math.ceil(units / 10), [here, beyond] = [yield* judged(units), yield* judged(units + span)];
    const slope = Math.max((here.value - beyond.value) / span, here.value / units / 2);
    const error = Math.max(Number.isFinite(here.se) ? here.se / slope : units / 50, units / 200);
    return { value: units, se: Math.max(error, Math.sqrt(0.56 * error * spacing)) }; // as in planning/sample_size.py
  }

  // The work on one question, whose formula gave `plan`. Each generator throws TooLarge once the page's patience ends.
  function of(input, plan) {
    const simulations = new Map(), target = Math.log(input.precision), bayesian = Boolean(plan.belief.precision);
    let spent = 0;

    function* patiently(work) {
      while (spent < PATIENCE) {
        const start = performance.now(), { value, done } = work.next();
        spent += performance.now() - start;
        if (done) return value;
        yield;
      }
      throw new Simulation.TooLarge();
    }

    function* logsAt(units) {
      if (!simulations.has(units)) simulations.set(units, yield* patiently(simulate(input, plan, units)));
      return simulations.get(units).logs;
    }

    function* judge() {
      const byMedian = plan.byMedian || (bayesian && carriedByFew(yield* logsAt(Math.ceil(10 / plan.failing))));
      return byMedian ? reachedBy(0.5) : onAverage(!bayesian);
    }

    function* confirmed() {
      const logs = yield* logsAt(plan.units), average = (yield* judge())(logs).value;
      const allowance = chanceOf(logs, input.precision).value >= FAIR_CHANCE ? CONFIRMED : 0;
      return Math.log(average / target) <= allowance;
    }

    function* advised() {
      return (yield* confirmed()) ? { value: plan.units, se: 0 } : yield* leastUnits(input, plan.units, logsAt, yield* judge());
    }

    // So few tests place the share only to a point or so, which is put on the safe side.
    function* sure(start) {
      const share = SURE + Math.sqrt(SURE * (1 - SURE) / testsFor(start * plan.failing));
      return yield* leastUnits(input, start, logsAt, reachedBy(share));
    }

    // Of a size that has been simulated: its chance of the target, and the medians of the tests that give an interval.
    function outlook(units) {
      const { logs, below, above } = simulations.get(units);
      const median = (values) => {
        const { value, se } = reachedBy(0.5)(values);
        return { value: Math.exp(value), se: se * Math.exp(value) };
      };
      return { chance: chanceOf(logs, input.precision), factor: median(logs.filter(Number.isFinite)), below: median(below), above: median(above) };
    }

    return { confirmed, advised, sure, outlook, sizes: () => [...simulations.keys()] };
  }

  // A size in words: whole units, with any simulation error and the failure that stops the test.
  function size(name, input, { value, se }) {
    const error = se ? ` ± ${Live.rounded(Math.max(1, Math.round(se)), 7)}` : "", last = lastFailure(input, value);
    const stop = last < value ? ` (stopping at failure ${Live.rounded(last, 7)}${input.stop_time ? " at the latest" : ""})` : "";
    return Live.simulated(name, { value, se }, `${Live.rounded(value, 7)}${error} unit${value === 1 ? "" : "s"}${stop}`);
  }

  return { SURE, of, size };
})();
