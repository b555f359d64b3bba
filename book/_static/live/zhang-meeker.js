// The failures needed when the shape is known: equations (11) and (6).
"use strict";

Live.figure("zhang-meeker", function* ({ shape, cv, precision, level }) {
  const { say, note, rounded, result, counted } = Live, { logGamma, invert } = Stats;
  const z = Stats.normalScore((1 + level) / 2), vaguest = 2 / shape;
  const logMeanSquare = (a) => logGamma(a - 2 / shape) + logGamma(a) - 2 * logGamma(a - 1 / shape); // log(1 + cv²)
  const a = vaguest + Math.exp(invert((log) => -logMeanSquare(vaguest + Math.exp(log)), -Math.log1p(cv ** 2), -20, 12));
  const factor = (worth) => Math.exp(z / shape * Math.sqrt(Stats.trigamma(worth)));
  const needed = invert((worth) => -factor(worth), -precision, 0, 1e5, 60);
  const r = Math.max(0, Math.ceil(needed - a));

  const range = [0, Math.max(5, 2 * needed)];
  const curve = (worth) => Array.from({ length: 151 }, (_, i) => range[1] * (i / 150) ** 2).map((count) => [count, factor(worth + count)]);
  const picture = Live.chart({ label: "Failures r", range }, { label: "Precision factor R", range: [1, 1 + 2.5 * (precision - 1)] }, [
    { line: curve(a), style: "first", label: `cv = ${cv}` },
    { line: curve(vaguest), style: "second dashed", label: "cv = ∞" },
    { line: range.map((count) => [count, precision]), style: "guide", label: "target" },
    { dots: [[r, factor(a + r)]], style: "first" },
  ]);
  const command = `lifetest plan --shape ${shape} --known-shape --prior 'scale ~ conjugate(mean=1, sd=${cv})' `
    + `--precision ${precision} --level ${level} --solve failures --units ${Math.max(2 * r, 10)} --method approx`;
  const [failures, reached] = [counted("stop_failures", r, "failure"), result("precision", factor(a + r))];
  return {
    answer: [
      r ? say`Wait for ${failures}, which ${r === 1 ? "gives" : "give"} a factor of ${reached}.`
        : say`You need ${failures}: the prior alone gives a factor of ${reached}.`,
      note`The target calls for a + r = ${rounded(needed)}, and the prior is worth a = ${result("a", a)}.`,
      Live.likeAPercentage(precision),
    ],
    charts: [picture],
    commands: [[r ? "The same from the command line, where any units from r up will do:" : "The command plans the least test, of one failure:", command],
      Live.rerun("zhang-meeker", { shapes: [shape], cvs: [cv], precision, level })],
  };
});
