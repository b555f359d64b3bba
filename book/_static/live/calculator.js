// The calculator: the units by formula, and then by simulation of the interval that the test will report.
"use strict";

(() => {
  const { say, note, warn, rounded, result, counted, chart, Refusal } = Live;
  const SURE = 0.9;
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

  // The chance that a test of so many units reaches the target. Its log times are in units of the true sigma.
  function chanceOf(input, { belief, failing }, units) {
    if (units * failing > MAX_FAILURES || units > LIFETEST_TABLES.maxUnits) throw new Simulation.TooLarge();
    const family = Stats.families[input.distribution], { level } = input;
    const zp = Stats.quantile(family, input.quantile), z = Stats.normalScore((1 + level) / 2);

    function halfLength(test, sigma) {
      if (input.distribution === "exponential") return Intervals.chiSquare(test, level);
      if (input.spread === "shape") return Intervals.calibrated(test, zp, z, level);
      return Intervals.posterior(test, zp, z, { logDensity: (log) => belief.logDensity(log + Math.log(sigma)), sharpness: belief.sharpness });
    }

    return Simulation.share(testsFor(units * failing), (uniform) => {
      const sigma = trueSigma(belief, uniform);
      const zeta = input.stop_time ? Stats.quantile(family, input.fraction) + Math.log(input.stop_time / input.time) / sigma : Infinity;
      const test = Simulation.draw(family, units, zeta, lastFailure(input, units), uniform);
      return sigma * halfLength(test, sigma) <= Math.log(input.precision);
    });
  }

  // The least units that make sure, with a standard error. `chanceAt` is a generator.
  function* unitsToBeSure(input, start, chanceAt) {
    const enough = function* (units) { return (yield* chanceAt(units)).value >= SURE; };
    let few = 0, units = start;
    while (!(yield* enough(units))) [few, units] = [units, Math.ceil(1.5 * units)];
    while (units - few > Math.max(1, units / 300)) {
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
    // The error of the chance, divided by its slope. Both are taken as normal scores, in which the curve is nearly straight.
    const score = (chance) => Stats.normalScore(Math.min(Math.max(chance, 0.001), 0.999));
    const span = Math.ceil(units / 10), ends = [Math.max(1, units - span), units + span];
    const [below, above] = [yield* chanceAt(ends[0]), yield* chanceAt(ends[1])];
    const slope = Math.max(score(above.value) - score(below.value), 0.1) / (ends[1] - ends[0]);
    const error = (score(SURE + Math.sqrt(SURE * (1 - SURE) / above.tests)) - score(SURE)) / slope;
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
      ["The units by formula:", `${command} --method approx`],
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

    const chances = new Map();
    function* chanceAt(size) {
      if (!chances.has(size)) chances.set(size, yield* patiently(chanceOf(input, plan, size)));
      return chances.get(size);
    }

    try {
      const chance = yield* chanceAt(units);
      answer.push(say`With ${intervalName(input)}, that test's chance of reaching the target is ${Live.chance("probability_met", chance)}.`);
      yield { answer: [...answer, note`Simulating other sizes…`] };
      const sure = yield* unitsToBeSure(input, units, chanceAt);
      const size = `${rounded(sure.value, 7)} ± ${rounded(sure.se, sure.se < 3 ? 1 : 2)} units`;
      answer.push(say`To be ${100 * SURE}% sure of reaching it, test ${Live.simulated("sure", sure, size)}.`);
      charts.push(chanceChart(chances, sure.value));
    } catch (error) {
      if (!(error instanceof Simulation.TooLarge)) throw error;
      const sought = chances.size ? `The units to be ${100 * SURE}% sure` : "This test";
      answer.push(warn`${sought} would take too long to simulate in a page. Use the commands below.`);
    }
    return { answer, charts };
  }, inUse);
})();
