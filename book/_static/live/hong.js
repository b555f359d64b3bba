// The units needed with a gamma prior on sigma, by equation (10), and by the classical plan at the prior's mean.
"use strict";

Live.figure("hong", function* ({ mean, sd, stop_fraction, quantile }, { precision, level, fractions }) {
  const { say, note, counted, Refusal } = Live;
  if (sd > mean / 2) throw new Refusal("give at most half the mean, or the prior's far tail decides the average", "sd");
  const question = { distribution: "weibull", stop_fraction, quantile, precision, level };
  const inputs = [{ ...question, spread: "gamma", mean, sd }, { ...question, spread: "shape", shape: 1 / mean }];
  const [bayesian, classical] = inputs.map(Formula.plan);
  if (!bayesian.units || !classical.units) throw new Refusal("That takes over a million units. Let more fail, or choose a nearer quantile.");
  const saved = 100 * (1 - bayesian.units / classical.units);
  yield {
    answer: [
      say`The formula asks for ${counted("units", bayesian.units, "unit")} with the prior, or ${counted("classical", classical.units, "unit")} without it.`,
      saved > 0 ? note`The prior saves ${Live.rounded(saved, saved < 99 ? 2 : 4)}% of them.`
        : note`The prior saves nothing: its plan also allows for values of σ above the mean.`,
      ...Formula.cautions(bayesian),
      note`Before you test, run a command below, or use the calculator. Both check the formula by simulation, and advise more units if it flatters.`,
    ],
    commands: [
      ["With the prior:", `${Formula.command(inputs[0])} --method approx`],
      ["Without it:", `${Formula.command(question)} --sigma ${mean} --method approx`],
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
  return {
    charts: [Live.chart(across, { label: "Units needed", range, log: true }, [
      { line: curves[0], style: "first", label: "with the prior" },
      { line: curves[1], style: "second dashed", label: "classical" },
      { dots: [[stop_fraction, classical.units]], style: "second" },
      { dots: [[stop_fraction, bayesian.units]], style: "first" },
    ])],
  };
});
