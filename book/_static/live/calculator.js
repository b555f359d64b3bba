// The calculator: the units by formula, and then by simulation of the interval that the test will report.
"use strict";

(() => {
  const { say, note, warn, rounded, result, counted, chart, Refusal } = Live, { SURE } = Advice;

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

  function whatToExpect(input, { chance, factor, below, above }) {
    const typical = (name, each) => Live.simulated(name, each, Live.factor(each));
    return say`With ${intervalName(input)}, the median test gives a factor of ${typical("median_precision", factor)}, and the
      chance of reaching the target is ${Live.chance("recommended_met", chance)}. Typically the interval runs from the estimate
      divided by ${typical("reach_below", below)} to the estimate times ${typical("reach_above", above)}.`;
  }

  Live.figure("calculator", function* (input) {
    check(input);
    const plan = Formula.plan(input), { units, failing } = plan;
    if (units === null) {
      const best = plan.best < 1e6 ? `a factor of ${rounded(plan.best)}` : "no useful precision";
      throw new Refusal(`Even ${rounded(LIFETEST_TABLES.maxUnits)} units give ${best}. Loosen the target, test for longer, or narrow the prior.`);
    }
    const command = Formula.command(input), simulate = `${command} ${plan.belief.precision ? "--method simulate" : "--interval calibrated"}`;
    const cautions = [
      Live.likeAPercentage(input.precision),
      ...Formula.cautions(plan),
      input.spread && input.quantile > 1.2 * failing && warn`The test ends before the quantile, so the answer is an extrapolation.`,
    ];
    const formula = [note`The formula asks for ${counted("units", units, "unit")}, for which it gives a factor of ${result("precision", plan.factor(units))}.`];
    const charts = [formulaChart(plan, input.precision)];
    const commands = [
      ["The units to test, and those by formula:", `${command} --method approx`],
      ["The chance that the formula's units reach the target:", `${simulate} --units ${units}`],
      [`The units to be ${100 * SURE}% sure:`, `${simulate} --assurance ${SURE}`],
    ];

    // The `lead` is always what is known so far, so that it may stand if the page runs out of time.
    let lead = [say`No size is confirmed yet.`];
    const answer = (last) => [...lead, last, ...formula, ...cautions];
    yield { answer: answer(note`Simulating…`), charts, commands };

    const work = Advice.of(input, plan);
    let sought = "The check of the formula";
    try {
      const confirmed = yield* work.confirmed();
      if (!confirmed) lead = [say`The formula's test is too small.`];
      formula.push(note`That test's chance of reaching the target is ${Live.chance("probability_met", work.outlook(units).chance)}.`);
      yield { answer: answer(note`Simulating other sizes…`) };

      sought = "The units to test";
      const advised = yield* work.advised(), outlook = work.outlook(advised.value);
      const why = confirmed ? "simulation confirms the formula" : "the formula's test is too small";
      lead = [say`Test ${Advice.size("recommended_units", input, advised)}: ${why}.`, whatToExpect(input, outlook)];
      yield { answer: answer(note`Simulating other sizes…`) };

      sought = `The units to be ${100 * SURE}% sure`;
      const sure = outlook.chance.value < SURE ? yield* work.sure(advised.value) : advised;
      if (sure.value > advised.value) lead.push(say`To be ${100 * SURE}% sure of the target, test ${Advice.size("sure", input, sure)}.`);
      charts.push(chanceChart(new Map(work.sizes().map((each) => [each, work.outlook(each).chance])), Math.max(sure.value, advised.value)));
    } catch (error) {
      if (!(error instanceof Simulation.TooLarge)) throw error;
      return { answer: answer(warn`${sought} would take too long to simulate in a page. Use the commands below.`) };
    }
    return { answer: answer(), charts };
  }, inUse);
})();
