// Simulated tests on probability paper, and the chance that their Wald interval reaches the target.
"use strict";

Live.figure("meeker-escobar-pascual", function* (input, { percents, drawn }) {
  const { say, note, warn, rounded, result, chance } = Live;
  const { distribution, shape, units, stop_time, precision, quantile, level } = input, point = [input.time, input.fraction];
  const TESTS = 4000;
  const family = Stats.families[distribution], height = (percent) => Stats.quantile(family, percent / 100);
  const zp = height(100 * quantile), z = Stats.normalScore((1 + level) / 2);
  const standard = (time) => height(100 * point[1]) + shape * Math.log(time / point[0]);
  const zeta = standard(stop_time), failing = -Math.expm1(family.logSf(Math.min(zeta, 1e9)));
  const fit = (uniform) => Simulation.fit(Simulation.draw(family, units, zeta, units, uniform));

  const timeAt = (percent) => point[0] * Math.exp((height(percent) - standard(point[0])) / shape);
  const times = [Math.min(timeAt(percents[0]), stop_time / 2), 2 * Math.max(timeAt(percents.at(-1)), stop_time)];

  // The chart's heights are z, so that a fit is a straight line however far it runs off the paper.
  const line = ({ a, b }) => times.map((time) => [time, a + b * standard(time)]);
  const fits = Array.from({ length: drawn }, (_, stream) => fit(Simulation.uniforms(stream))).filter(Boolean);
  const ticks = percents.map(height), range = [ticks[0], ticks.at(-1)];
  const paper = Live.chart(
    { label: "Time", range: times, log: true },
    { label: "Percent failed", range, ticks, name: (tick) => percents[ticks.indexOf(tick)] },
    [
      ...fits.map((each, i) => ({ line: line(each), style: "second faint", label: !i && `${fits.length} fit${fits.length === 1 ? "" : "s"}` })),
      { line: line({ a: 0, b: 1 }), style: "first thick", label: "truth" },
      { line: range.map((end) => [stop_time, end]), style: "guide", label: "stop time and quantile" },
      { line: times.map((time) => [time, zp]), style: "guide" },
    ],
  );
  const command = `lifetest plan --distribution ${distribution} --shape ${shape} --point ${point.join(":")} --units ${units} --stop-time ${stop_time} `
    + `--quantile ${quantile} --precision ${precision} --level ${level} --method simulate --interval wald`;
  const problem = { distribution, shape, point: point.join(":"), stop_time, units, quantile, precision, level };
  const commands = [["The same from the command line:", command], Live.rerun("meeker-escobar-pascual", problem)];
  const none = 100 * (1 - failing) ** units;
  const expected = note`Expect ${result("failures", units * failing, rounded(units * failing, 3))} failures.
    The chance of none is ${none < 0.01 ? "below 0.01" : rounded(none, none < 90 ? 2 : 4)}%.`;
  yield { answer: [say`Simulating…`, expected], charts: [paper], commands };

  const reached = yield* Simulation.share(TESTS, (uniform) => {
    const peak = fit(uniform);
    return peak && z * Simulation.wald(peak, zp).se / shape <= Math.log(precision);
  });
  return {
    answer: [
      say`The chance of a factor of ${precision} or better, for the ${100 * level}% Wald interval, is ${chance("probability_met", reached)}.`,
      expected,
      Live.likeAPercentage(precision),
      units * failing < 5 && warn`With so few failures, a narrow Wald interval may well be in the wrong place.`,
    ],
  };
});
