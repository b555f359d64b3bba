// The calculator's form, answer and curve. What the user types is only ever set as text.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const form = document.getElementById("calculator-form");
  if (!form) return;
  const result = document.getElementById("calculator-result"), curve = document.getElementById("calculator-curve");
  const fields = [...form.querySelectorAll("input, select")];
  const FRACTION = [1e-15, 1, "a fraction between 0 and 1, such as 0.1 for 10%"];
  const POSITIVE = [1e-100, 1e100, "a positive number"], SPREAD = [1e-4, 1e6, "a number between 0.0001 and 1,000,000"];
  const RANGES = {
    shape: SPREAD, low: SPREAD, high: SPREAD, mean: SPREAD, sd: POSITIVE, time: POSITIVE, stop_time: POSITIVE,
    fraction: FRACTION, quantile: FRACTION, stop_fraction: [1e-15, 1 + 2e-16, "a fraction above 0 and at most 1"],
    precision: [1, 1e100, "a factor above 1, such as 1.5"], level: [0.49, 1, "a level from 0.5 to below 1, such as 0.95"],
  };
  const count = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: value < 100 ? 3 : 7 });

  function add(parent, tag, text = "", attributes = {}) {
    const drawn = tag === "svg" || parent instanceof SVGElement;
    const element = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
    element.textContent = text;
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return parent.appendChild(element);
  }

  function refuse(field, problem) {
    field.setAttribute("aria-invalid", "true");
    throw new RangeError(`${field.parentElement.firstChild.textContent.trim()}: ${problem}.`);
  }

  function inUse() {
    const { distribution, spread, stop_time } = form.elements;
    const fixed = LIFETEST_TABLES.life.distributions[distribution.value]?.sigma;
    const own = { shape: ["shape"], between: ["low", "high"] }[spread.value] ?? ["mean", "sd"];
    const names = ["distribution", "stop_time", "stop_fraction", "quantile", "precision", "level"];
    return names.concat(fixed ? [] : ["spread", ...own], stop_time.value.trim() ? ["time", "fraction"] : []);
  }

  function read(used) {
    const input = {};
    for (const field of used) {
      const text = field.value.trim(), range = RANGES[field.name];
      if (!range && !text) refuse(field, "choose one from the list");
      if (!text && field.name.startsWith("stop_")) continue;
      if (range && text.includes(",")) refuse(field, "write a decimal point, and no commas");
      const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
      if (range && !(value > range[0] && value < range[1])) refuse(field, `give ${range[2]}`);
      input[field.name] = range ? value : text;
    }
    if (input.high <= input.low * 1.000002) refuse(form.elements.high, "give a value above the lower one");
    if (input.sd < 1e-6 * input.mean || input.sd > 100 * input.mean) {
      refuse(form.elements.sd, "give a value between a millionth of the mean and 100 times it");
    }
    return input;
  }

  function command(input) {
    const words = ["lifetest plan", `--distribution ${input.distribution}`];
    if (input.shape) words.push(`--shape ${input.shape}`);
    if (input.low) words.push(`--prior 'shape between ${input.low} and ${input.high}'`);
    if (input.mean) words.push(`--prior 'sigma ~ ${input.spread}(mean=${input.mean}, sd=${input.sd})'`);
    if (input.time) words.push(`--point ${input.time}:${input.fraction}`);
    for (const name of ["stop_time", "stop_fraction", "quantile", "precision", "level"]) {
      if (input[name]) words.push(`--${name.replace("_", "-")} ${input[name]}`);
    }
    return words.join(" ");
  }

  function draw(plan, target) {
    const [width, height, left, bottom] = [400, 260, 52, 215], top = 1 + 2.2 * (target - 1);
    const low = Math.max(1, plan.units / 5), high = Math.max(10, plan.units * 5);
    const x = (units) => left + (width - left - 20) * Math.log(units / low) / Math.log(high / low);
    const y = (factor) => bottom - (bottom - 12) * (factor - 1) / (top - 1);
    const label = `Precision factor against units on test; it reaches ${target} at ${plan.units} units`;
    const svg = add(curve, "svg", "", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label });
    for (let power = 1; power <= high; power *= 10) {
      for (const units of [power, 2 * power, 5 * power].filter((each) => each >= low && each <= high)) {
        add(svg, "path", "", { d: `M${x(units)} 12V${bottom}`, class: "grid" });
        add(svg, "text", count(units), { x: x(units), y: bottom + 17, "text-anchor": "middle" });
      }
    }
    for (const factor of [1, target, 2 * target - 1]) {
      add(svg, "path", "", { d: `M${left} ${y(factor)}H${x(high)}`, class: factor === target ? "target" : "grid" });
      add(svg, "text", Number(factor.toPrecision(4)), { x: left - 5, y: y(factor) + 4, "text-anchor": "end" });
    }
    const sizes = Array.from({ length: 121 }, (_, i) => low * (high / low) ** (i / 120));
    const points = sizes.filter((units) => plan.factor(units) <= top).map((units) => `${x(units)},${y(plan.factor(units))}`);
    add(svg, "polyline", "", { points: points.join(" "), class: "curve" });
    add(svg, "circle", "", { cx: x(plan.units), cy: y(plan.factor(plan.units)), r: 5 });
    add(svg, "text", "Units on test", { x: (left + width) / 2, y: height - 6, "text-anchor": "middle" });
    add(svg, "text", "Precision factor", { transform: `translate(12 ${bottom / 2}) rotate(-90)`, "text-anchor": "middle" });
  }

  function answer(input) {
    const plan = lifetestEngine.plan(input);
    if (plan.units === null) {
      const best = plan.best < 1e6 ? `a factor of ${plan.best.toPrecision(4)}` : "no useful precision";
      throw new RangeError(`Even ${count(LIFETEST_TABLES.maxUnits)} units give ${best}. Loosen the target, test for longer, or narrow the prior.`);
    }
    const failures = plan.units * plan.failing, factor = plan.factor(plan.units);
    const summary = add(result, "p", "", { class: "summary", "data-units": plan.units, "data-precision": factor });
    add(summary, "b", `Test ${count(plan.units)} unit${plan.units === 1 ? "" : "s"}. `);
    summary.append(`Expect about ${count(Number(failures.toPrecision(3)))} failures, and a factor of ${factor.toPrecision(4)}.`);
    const warnings = [
      [failures < 10, "With so few failures the formula is unreliable. Run the command below to check it."],
      [input.quantile > 1.2 * plan.failing && input.spread, "The test ends before the quantile, so the answer is an extrapolation."],
      [plan.drivenByTail, "The average factor is driven by the prior's far tail. Narrow the prior, or use --assurance."],
      [plan.byMedian, "So this plan is sized for the median test."],
    ];
    for (const [applies, text] of warnings) if (applies) add(result, "p", text, { class: "warnings" });
    const line = add(add(result, "div", "", { class: "highlight" }), "pre", "", { class: "command" });
    for (const part of command(input).split(/(--[a-z-]+)/)) add(line, "span", part, { class: part.startsWith("--") ? "flag" : "" });
    draw(plan, input.precision);
  }

  function update() {
    const names = inUse(), used = fields.filter((field) => names.includes(field.name));
    for (const field of fields) {
      field.parentElement.hidden = !used.includes(field);
      field.removeAttribute("aria-invalid");
    }
    result.replaceChildren();
    curve.replaceChildren();
    try {
      answer(read(used));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      add(result, "p", error.message, { class: "warnings", id: "calculator-error" });
    }
    return used;
  }

  for (const [name, { title }] of Object.entries(LIFETEST_TABLES.life.distributions)) {
    add(form.elements.distribution, "option", title, { value: name });
  }
  const query = new URLSearchParams(location.search);
  for (const field of fields) if (query.has(field.name)) field.value = query.get(field.name);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => {
    const kept = new URLSearchParams(update().map((field) => [field.name, field.value]));
    history.replaceState(null, "", `?${kept}`);
  });
  update();
});
