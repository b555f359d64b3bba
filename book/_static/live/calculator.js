// The calculator: the units by formula, and then by simulation of the interval that the test will report.
"use strict";

(() => {
  const { say, note, warn, rounded, result, counted, chart, Refusal } = Live;
  const SURE = 0.9, USABLE = 0.75, CONFIRMED = 0.015; // as in policy.py and thresholds.py
  const MAX_FAILURES = 1000; // expected in a test: beyond that a simulation is too slow for a page
  const PATIENCE = 20000; // milliseconds of work, after which the page gives up
  const testsFor = (failures) => (failures <= 30 ? 2000 : failures <= 150 ? 1000 : 400);

  function inUse(name, { distribution, spread, stop_time }) {
    const free = distribution.value !== "exponential";
    const own = { shape: ["shape"], between: ["low", "high"] }[spread.value] ?? ["mean", "sd"];
    if (["spread", "shape", "low", "high", "mean", "sd"].includes(name)) return free && ["spread", ...own].includes(name);
    return !["time", "fraction"].includes(name) || Boolean(stop_time.value.trim());
  }

  function check({ low, high, mean, sd }) {
    if (high <= low * 1.000002) throw new Refusal("give a value above the lower one", "high");
    if (sd < 1e-6 * mean || sd > 100 * mean) throw new Refusal("give a value between a millionth of the mean and 100 times it", "sd");
  }

  const lastFailure = (input, units) => Math.max(1, Math.ceil(units * (input.stop_fraction ?? 1) * (1 - 1e-12)));

  // The planning value, or a draw from the prior, by interpolation between its nodes.
  function trueSigma({ sigmas, scores }, uniform) {
    if (sigmas.length === 1) return sigmas[0];
    const score = Stats.normalScore(uniform());
    const i = scores.findIndex((each, place) => place > 0 && (each > score || place === scores.length - 1));
    return sigmas[i - 1] * (sigmas[i] / sigmas[i - 1]) ** ((score - scores[i - 1]) / (scores[i] - scores[i - 1]));
  }

  // Simulates tests of so many units, and gives the log of each one's factor; infinite where it has no interval.
  // Log times are in units of the true sigma.
  function* logFactors(input, { belief, failing }, units) {
    if (units * failing > MAX_FAILURES || units > LIFETEST_TABLES.maxUnits) throw new Simulation.TooLarge();
    const family = Stats.families[input.distribution], { level } = input;
    const zp = Stats.quantile(family, input.quantile), z = Stats.normalScore((1 + level) / 2);

    function halfLength(test, sigma) {
      if (input.distribution === "exponential") return Intervals.chiSquare(test, level);
      if (input.spread === "shape") return Intervals.calibrated(test, zp, z, level);
      return Intervals.posterior(test, zp, level, { logDensity: (log) => belief.logDensity(log + Math.log(sigma)), sharpness: belief.sharpness });
    }

    const logs = [];
    for (let stream = 0; stream < testsFor(units * failing); stream++) {
      const uniform = Simulation.uniforms(stream), sigma = trueSigma(belief, uniform);
      const zeta = input.stop_time ? Stats.quantile(family, input.fraction) + Math.log(input.stop_time / input.time) / sigma : Infinity;
      logs.push(sigma * halfLength(Simulation.draw(family, units, zeta, lastFailure(input, units), uniform), sigma) || Infinity);
      yield;
    }
    return logs.sort((one, other) => one - other || 0);
  }

  const chanceOf = (logs, target) => {
    const value = logs.filter((log) => log <= Math.log(target)).length / logs.length;
    return { value, se: Math.sqrt(value * (1 - value) / logs.length), tests: logs.length };
  };

  // The ways to judge a plan, as in answers/plan/policy.py. Each gives a log factor with its standard error.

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

  function formulaChart({ units, factor }, target) {
    const range = [Math.max(1, units / 5), Math.max(10, units * 5)];
    return chart({ label: "Units on test", range, log: true }, { label: "Precision factor", range: [1, 1 + 2.2 * (target - 1)] }, [
      { line: range.map((size) => [size, target]), style: "guide", label: "target" },
      { line: Live.logSpaced(range, 80).map((size) => [size, factor(size)]), style: "first", label: "by formula" },
      { dots: [[units, factor(units)]], style: "first" },
    ]);
  }

  function chanceChart(chances, sure) {
    const points = [...chances].map(([units, { value }]) => [units, 100 * value]).sort((one, other) => one[0] - other[0]);
    const range = [points[0][0] / 1.15, points.at(-1)[0] * 1.15];
    return chart({ label: "Units on test", range, log: true }, { label: "Tests that reach the target, %", range: [0, 104] }, [
      { line: range.map((size) => [size, 100 * SURE]), style: "guide", label: `${100 * SURE}%` },
      { line: points, style: "second", label: "simulated" },
      { dots: [[sure, 100 * chances.get(sure).value]], style: "second" },
    ]);
  }

  function intervalName({ distribution, spread, stop_time, stop_fraction }) {
    if (distribution === "exponential") return "the chi-square interval";
    if (spread !== "shape") return "the posterior interval";
    if (!stop_time) return "the conditional interval";
    return `the modified likelihood-ratio interval${stop_fraction ? " (the conditional one, if a failure ends the test)" : ""}`;
  }

  Live.figure("calculator", function* (input) {
    check(input);
    const plan = Formula.plan(input), { units, failing } = plan;
    if (units === null) {
      const best = plan.best < 1e6 ? `a factor of ${rounded(plan.best)}` : "no useful precision";
      throw new Refusal(`Even ${rounded(LIFETEST_TABLES.maxUnits)} units give ${best}. Loosen the target, test for longer, or narrow the prior.`);
    }
    const command = Formula.command(input), simulate = `${command} ${plan.belief.precision ? "--method simulate" : "--interval calibrated"}`;
    const failures = rounded(units * failing, 3);
    const answer = [
      say`The formula asks for ${counted("units", units, "unit")}. Expect about ${failures} failure${failures === "1" ? "" : "s"},
        and a factor of ${result("precision", plan.factor(units))}.`,
      ...Formula.cautions(plan),
      input.spread && input.quantile > 1.2 * failing && warn`The test ends before the quantile, so the answer is an extrapolation.`,
    ];
    const charts = [formulaChart(plan, input.precision)];
    const commands = [
      ["The units to test, and those by formula:", `${command} --method approx`],
      ["Their chance of reaching the target:", `${simulate} --units ${units}`],
      [`The units to be ${100 * SURE}% sure:`, `${simulate} --assurance ${SURE}`],
    ];
    yield { answer: [...answer, note`Simulating…`], charts, commands };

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

    const simulations = new Map();
    function* logsAt(size) {
      if (!simulations.has(size)) simulations.set(size, yield* patiently(logFactors(input, plan, size)));
      return simulations.get(size);
    }

    let sought = "This test";
    try {
      const chance = chanceOf(yield* logsAt(units), input.precision), bayesian = Boolean(plan.belief.precision);
      answer.push(say`With ${intervalName(input)}, that test's chance of reaching the target is ${Live.chance("probability_met", chance)}.`);
      yield { answer: [...answer, note`Simulating other sizes…`] };

      sought = "The units to test";
      const byMedian = plan.byMedian || (bayesian && carriedByFew(yield* logsAt(Math.ceil(10 / failing))));
      const judge = byMedian ? reachedBy(0.5) : onAverage(!bayesian);
      const confirmed = Math.log(judge(yield* logsAt(units)).value / Math.log(input.precision)) <= CONFIRMED;
      const advised = confirmed ? { value: units, se: 0 } : yield* leastUnits(input, units, logsAt, judge);
      const size = (name, { value, se }) => Live.simulated(name, { value, se }, `${rounded(value, 7)}${se ? ` ± ${rounded(se, se < 3 ? 1 : 2)}` : ""} units`);
      const why = confirmed ? "simulation confirms the formula" : "the formula's test is too small";
      answer.unshift(say`Test ${size("recommended_units", advised)}: ${why}.`);
      yield { answer: [...answer, note`Simulating other sizes…`] };

      sought = `The units to be ${100 * SURE}% sure`;
      const sure = yield* leastUnits(input, advised.value, logsAt, reachedBy(SURE));
      answer.push(say`To be ${100 * SURE}% sure of reaching it, test ${size("sure", sure)}.`);
      charts.push(chanceChart(new Map([...simulations].map(([each, logs]) => [each, chanceOf(logs, input.precision)])), sure.value));
    } catch (error) {
      if (!(error instanceof Simulation.TooLarge)) throw error;
      answer.push(warn`${sought} would take too long to simulate in a page. Use the commands below.`);
    }
    return { answer, charts };
  }, inUse);
})();
