// The posterior of the mean life after a hybrid test, and the life of a new unit.
"use strict";

Live.figure("draper-guttman", function* (input) {
  const { say, note, rounded, result, counted, Refusal } = Live, { exp, log, log1p } = Math;
  const { units, stop_time, stop_failures, prior_failures, prior_time, level } = input, replacement = input.replacement === "true";
  const times = input.failure_times.toSorted((one, other) => one - other);
  if (times.at(-1) > stop_time) throw new Refusal(`${times.at(-1)} is after the deadline, so leave it out or move the deadline`, "failure_times");
  if (times.length > units && !replacement) throw new Refusal(`there are ${times.length} failure times, so give at least that many units`, "units");
  if (stop_failures > units && !replacement) throw new Refusal(`give at most the number of units, ${units}`, "stop_failures");

  const seen = times.slice(0, stop_failures), k = seen.length, end = k === stop_failures ? seen.at(-1) : stop_time;
  const total = replacement ? units * end : Stats.sum(seen) + (units - k) * end; // (3.6) or (3.2)
  if (!prior_failures !== !prior_time) throw new Live.Refusal("give 0 for both the prior's failures and its time, or for neither", "prior_time");
  if (k + prior_failures < 0.1) throw new Live.Refusal("with no failure seen, give a prior that is worth at least 0.1", "prior_failures");
  const a = k + prior_failures, b = total + prior_time; // (3.3)
  const tails = [(1 + level) / 2, (1 - level) / 2];
  const mean = tails.map((p) => b / Stats.gammaQuantile(a, p)); // (3.5)
  const life = tails.map((p) => b * Math.expm1(-log(p) / a));

  // Densities of the logarithm, so that area is probability on the chart's axis.
  const ofMean = (shape, scale) => (theta) => exp(shape * log(scale / theta) - scale / theta - Stats.logGamma(shape));
  const ofLife = (x) => a * x / b * exp(-(a + 1) * log1p(x / b));
  const range = [life[0] / 3, 3 * Math.max(life[1], mean[1])];
  const grid = [...Live.logSpaced(range, 200), ...Live.logSpaced(mean, 40)].sort((one, other) => one - other);
  const curve = (density, along = grid) => along.map((time) => [time, density(time)]);
  const shaded = (density, ends) => [[ends[0], 0], ...curve(density, Live.logSpaced(ends, 80)), [ends[1], 0]];
  const up = { label: "Density of the logarithm", range: [0, 1.08 * ofMean(a, b)(b / a)] };
  const picture = Live.chart({ label: "Time", range, log: true }, up, [
    { area: shaded(ofLife, life), style: "second" },
    { area: shaded(ofMean(a, b), mean), style: "first" },
    ...(prior_failures ? [{ line: curve(ofMean(prior_failures, prior_time)), style: "guide", label: "prior of θ" }] : []),
    { line: curve(ofMean(a, b)), style: "first", label: "posterior of θ" },
    { line: curve(ofLife), style: "second dashed", label: "life of a new unit" },
  ]);

  const [rows, rule] = k ? [`time ${seen.join(" ")}`, ` --units ${units} --stop-time ${stop_time} --stop-failures ${stop_failures}${replacement ? " --replacement" : ""}`]
    : [`time,status,count ${stop_time},survived,${units}`, ""];
  const decimal = rows.includes(".") ? " --decimal point" : ""; // or 4.897 could be read two ways
  const command = `printf '%s\\n' ${rows} | lifetest fit /dev/stdin${decimal}${rule} --distribution exponential --mean `
    + (prior_failures ? `--prior 'scale ~ inverse-gamma(a=${prior_failures}, b=${prior_time})'` : "--posterior") + ` --level ${level}`;
  return {
    answer: [
      say`With probability ${100 * level}%, the mean life is between ${result("lower", mean[0])} and ${result("upper", mean[1])}.
        With the same probability, a new unit lasts between ${result("predictive_lower", life[0])} and ${result("predictive_upper", life[1])}.`,
      note`The test ends at ${rounded(end, 6)}, with k = ${counted("failures", k, "failure")} in a total time A = ${rounded(total, 6)}.
        ${k < times.length ? "It does not see the later failures." : ""}`,
    ],
    charts: [picture],
    commands: [
      ["The same from the command line:", command],
      Live.rerun("draper-guttman", { failure_times: times, units, stop_time, failure_limits: [stop_failures], replacement, prior_failures, prior_time, level }),
    ],
  };
});
