// The units needed with a gamma prior on sigma, by equation (10), and by the classical plan at the prior's mean.
// Simulation then confirms each size or replaces it, as the commands do.
"use strict";

Live.figure("hong", function* ({ distribution, mean, sd, stop_fraction, quantile, precision, level }, { fractions }) {
  const { say, note, warn, counted, Refusal } = Live;
  if (sd > mean / 2) throw new Refusal("give at most half the mean, or the prior's far tail decides the average", "sd");
  const question = { distribution, stop_fraction, quantile, precision, level };
  const inputs = [{ ...question, spread: "gamma", mean, sd }, { ...question, spread: "shape", shape: 1 / mean }];
  const [bayesian, classical] = inputs.map(Formula.plan);
  if (!bayesian.units || !classical.units) throw new Refusal("That takes over a million units. Let more fail, or choose a nearer quantile.");
  const rest = [
    note`The formulas ask for ${counted("units", bayesian.units, "unit")} with the prior, and ${counted("classical", classical.units, "unit")} for the classical plan.
      The chart shows those.`,
    Live.likeAPercentage(precision),
    ...Formula.cautions(bayesian),
  ];
  yield {
    answer: [say`No size is confirmed yet.`, note`Simulating…`, ...rest],
    commands: [
      ["With the prior:", `${Formula.command(inputs[0])} --method approx`],
      ["The classical plan:", `${Formula.command(question)} --sigma ${mean} --method approx`],
      Live.rerun("hong", { distribution, prior: `sigma ~ gamma(mean=${mean}, sd=${sd})`, stop_fraction, quantile, precision, level }),
    ],
  };

  const curves = [[], []];
  for (const fraction of [...Live.logSpaced(fractions, 30), stop_fraction].sort((one, other) => one - other)) {
    inputs.forEach((input, i) => curves[i].push([fraction, Formula.plan({ ...input, stop_fraction: fraction }).units ?? Infinity]));
    yield;
  }
  const sizes = curves.flat().map(([, units]) => units).filter(Number.isFinite);
  const range = [Math.min(...sizes) / 1.3, Math.max(...sizes) * 1.3];
  const across = { label: "Fraction failing", range: [fractions[0] / 1.1, fractions[1] * 1.1], log: true };
  yield {
    charts: [Live.chart(across, { label: "Units needed", range, log: true }, [
      { line: curves[0], style: "first", label: "with the prior" },
      { line: curves[1], style: "second dashed", label: "classical" },
      { dots: [[stop_fraction, classical.units]], style: "second" },
      { dots: [[stop_fraction, bayesian.units]], style: "first" },
    ])],
  };

  const lead = [];
  let sought = "The check of the formula";
  try {
    const withPrior = yield* Advice.of(inputs[0], bayesian).advised();
    lead.push(say`Test ${Advice.size("recommended_units", question, withPrior)} with the prior.`);
    yield { answer: [...lead, note`Simulating…`, ...rest] };
    sought = "The check of the classical plan";
    const without = yield* Advice.of(inputs[1], classical).advised();
    lead.push(say`The classical plan, which guesses that σ is ${mean} and then estimates it from the test alone, needs ${Advice.size("recommended_classical", question, without)}.`);
  } catch (error) {
    if (!(error instanceof Simulation.TooLarge)) throw error;
    lead.push(warn`${sought} would take too long to simulate in a page. Use the commands below before you test.`);
  }
  return { answer: [...lead, ...rest] };
});
