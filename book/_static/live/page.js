// What every live figure shares: its form, its place in the address, its answer and its charts.
// The forms come from compendium/forms.py. What a reader types is only ever set as text.
"use strict";

const Live = (() => {
  const SLICE = 12; // milliseconds of work between frames
  const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

  // An input that has no answer. `field` is the name of the one at fault, if one is.
  class Refusal extends Error {
    constructor(problem, field) {
      super(problem);
      this.field = field;
    }
  }

  function element(tag, attributes = {}, ...children) {
    const drawn = ["svg", "path", "text", "circle"].includes(tag);
    const made = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  // Numbers in words

  function rounded(value, digits = 4) {
    if (value === Infinity) return "infinite";
    if (value && (value < 1e-4 || value >= 1e7)) return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
    return value.toLocaleString("en-US", value < 10 ** digits ? { maximumSignificantDigits: digits } : { maximumFractionDigits: 0 });
  }

  // A result keeps all its digits in the markup, under a name.
  const result = (name, value, text = rounded(value)) => element("data", { "data-name": name, value }, text);
  const counted = (name, value, noun) => result(name, value, `${rounded(value, 7)} ${noun}${value === 1 ? "" : "s"}`);

  function simulated(name, { value, se }, text) {
    return element("data", { "data-name": name, value, "data-se": se }, text);
  }

  function chance(name, share) {
    const [value, se] = [share.value, share.se].map((each) => (100 * each).toFixed(1));
    return simulated(name, share, share.se ? `${value}% ± ${se}%` : `${100 * share.value}% of ${rounded(share.tests)} tests`);
  }

  // A simulated factor, with the digits that its error supports.
  const factor = ({ value, se }) => (value < 1.1 ? value.toFixed(3) : rounded(value, se > value / 100 ? 2 : 3));

  // Tags for template strings, whose values may be elements.
  const paragraph = (kind) => (words, ...values) =>
    element("span", { class: kind }, ...words.flatMap((word, i) => [word, values[i] ?? ""]));

  // Charts

  function evenTicks([low, high]) {
    const power = 10 ** Math.floor(Math.log10((high - low) / 6));
    const step = [1, 2, 5, 10].find((each) => (high - low) / (each * power) <= 6) * power;
    return Array.from({ length: 7 }, (_, i) => (Math.ceil(low / step - 1e-9) + i) * step);
  }

  function logTicks([low, high]) {
    const decades = Math.log10(high / low), stride = Math.ceil(decades / 5), ticks = [];
    if (decades < 1) return evenTicks([low, high]);
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power += stride) {
      ticks.push(...(decades < 2.6 ? [1, 2, 5] : [1]).map((each) => each * 10 ** power));
    }
    return ticks;
  }

  // An axis has a `label` and a `range`. It may be `log`, or have `ticks` of its own and a `name` for each.
  function axis({ range, log, ticks = (log ? logTicks : evenTicks)(range), name = (tick) => rounded(tick, 5) }, from, to) {
    const scale = log ? Math.log : Number, [low, high] = range.map(scale);
    const place = (value) => Math.min(Math.max(from + (to - from) * (scale(value) - low) / (high - low), -1e5), 1e5);
    return { place, name, ticks: ticks.filter((tick) => tick >= range[0] && tick <= range[1]) };
  }

  // A mark is a `line`, an `area` or `dots`, each a list of [x, y], with a `style` from live.css and perhaps a `label`.
  function chart(across, up, marks) {
    const [width, height, left, right, top, bottom] = [400, 280, 62, 384, 8, 236];
    const x = axis(across, left, right), y = axis(up, bottom, top);
    const path = (points) => `M${points.map(([u, v]) => `${x.place(u).toFixed(1)} ${y.place(v).toFixed(1)}`).join("L")}`;
    const text = (words, attributes) => element("text", { "text-anchor": "middle", ...attributes }, words);
    const box = { x: left, y: top, width: right - left, height: bottom - top };
    const inside = element("svg", { ...box, viewBox: Object.values(box).join(" ") }); // which clips the marks
    for (const { line, area, dots = [], style } of marks) {
      if (line?.length || area) inside.append(element("path", { d: path(line ?? area), class: `${line ? "line" : "area"} ${style}` }));
      for (const [u, v] of dots) inside.append(element("circle", { cx: x.place(u), cy: y.place(v), r: 4.5, class: style }));
    }
    const named = marks.filter((mark) => mark.label);
    const description = `${up.label} against ${across.label}: ${named.map((mark) => mark.label).join("; ")}.`;
    const picture = element(
      "svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description },
      ...x.ticks.flatMap((tick) => [
        element("path", { d: `M${x.place(tick)} ${top}V${bottom}`, class: "grid" }),
        text(x.name(tick), { x: x.place(tick), y: bottom + 17 }),
      ]),
      ...y.ticks.flatMap((tick) => [
        element("path", { d: `M${left} ${y.place(tick)}H${right}`, class: "grid" }),
        text(y.name(tick), { x: left - 5, y: y.place(tick) + 4, "text-anchor": "end" }),
      ]),
      element("path", { d: `M${left} ${top}V${bottom}H${right}`, class: "frame" }),
      inside,
      text(across.label, { x: (left + right) / 2, y: height - 6 }),
      text(up.label, { transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)` }),
    );
    const key = ({ line, area, style }) => element("i", { class: `${line ? "line" : area ? "area" : "dot"} ${style}` });
    const legend = named.map((mark) => element("span", {}, key(mark), mark.label));
    return element("div", {}, picture, element("div", { class: "legend", "aria-hidden": true }, ...legend));
  }

  const logSpaced = ([low, high], count) => Array.from({ length: count }, (_, i) => low * (high / low) ** (i / (count - 1)));

  // Forms

  function number(field, text) {
    const { least, most, kind, wanted } = field.dataset, value = NUMBER.test(text) ? Number(text) : NaN;
    if (/^[1-9]\d{0,2}(,\d{3}|\.000)$/.test(text)) { // thousands to some readers, and decimals to others
      const [whole, decimal] = [text.replace(/[,.]/, ""), Number(text.replace(",", "."))];
      throw new Refusal(`write ${whole}, with no commas or points; or ${decimal}, if that is what you mean`, field.name);
    }
    if (/^\d{1,3}(,\d{3})+(\.\d*)?$/.test(text)) throw new Refusal(`write ${text.replaceAll(",", "")}, with no commas`, field.name);
    if (text.includes(",")) throw new Refusal("write a decimal point, and no commas", field.name);
    if (!(value >= least && value <= most) || (kind === "whole" && value % 1)) throw new Refusal(`give ${wanted}`, field.name);
    return value;
  }

  function read(field) {
    const text = field.value.trim(), { kind } = field.dataset;
    if (kind === "choice" && !text) throw new Refusal("choose one from the list", field.name);
    if (kind === "choice") return text;
    const list = (part) => part.split(/,?\s+|,$/).filter(Boolean).map((each) => number(field, each));
    if (kind === "list") return list(text);
    if (kind === "lists") return text.split(";").map(list);
    return kind === "optional" && !text ? undefined : number(field, text);
  }

  // A slider runs over the logarithm of its field, from 0 to 100.
  function fromSlider(slider, field) {
    const value = slider.dataset.from * (slider.dataset.to / slider.dataset.from) ** (slider.value / 100);
    field.value = field.dataset.kind === "whole" ? Math.round(value) : Number(value.toPrecision(3));
  }

  function toSlider(slider, field) {
    const { from, to } = slider.dataset;
    if (field.value > 0) slider.value = 100 * Math.log(field.value / from) / Math.log(to / from);
  }

  function command([purpose, line]) {
    const parts = line.split(/(--[a-z-]+)/).map((part) => (part.startsWith("--") ? element("span", { class: "flag" }, part) : part));
    return element("div", {}, element("p", {}, purpose), element("div", { class: "highlight" }, element("pre", { class: "command" }, ...parts)));
  }

  // Brings a form to life. `answer(input, given)` is a generator. It yields nothing to let the page breathe, or any of
  // {answer, charts, commands} to show them. It is dropped when an input changes. `inUse` picks the fields that apply.
  function figure(name, answer, inUse = () => true) {
    const form = document.getElementById(`${name}-form`), given = JSON.parse(form.dataset.given);
    const fields = [...form.querySelectorAll("[name]")], sliders = [...form.querySelectorAll("[type=range]")];
    const fieldOf = (slider) => form.elements[slider.dataset.field];
    const [output, charts, commands] = ["output", ".charts", ".commands"].map((part) => form.querySelector(part));
    let timer;

    function show(parts) {
      if (parts.answer) output.replaceChildren(...parts.answer.filter(Boolean).flatMap((each) => [each, " "]));
      if (parts.charts) charts.replaceChildren(...parts.charts);
      if (parts.commands) commands.replaceChildren(...parts.commands.map(command));
    }

    function explain(refusal) {
      const field = form.elements[refusal.field];
      field?.setAttribute("aria-invalid", true);
      const message = field ? `${field.dataset.label}: ${refusal.message}.` : refusal.message;
      show({ answer: [paragraph("warnings refusal")`${message}`], charts: [], commands: [] });
    }

    function advance(work) {
      let finished = false;
      try {
        for (const end = performance.now() + SLICE; !finished && performance.now() < end;) {
          const { value, done } = work.next();
          if (value) show(value);
          finished = done;
        }
      } catch (error) {
        finished = true;
        explain(error instanceof Refusal ? error : new Refusal("These inputs could not be computed here."));
        if (!(error instanceof Refusal)) reportError(error);
      }
      output.setAttribute("aria-busy", !finished);
      if (!finished) timer = setTimeout(advance, 0, work);
    }

    const used = () => fields.filter((field) => inUse(field.name, form.elements));

    function* work() {
      return yield* answer(Object.fromEntries(used().map((field) => [field.name, read(field)])), given);
    }

    function update(moved) {
      for (const field of fields) {
        field.closest(".field").hidden = !used().includes(field);
        field.removeAttribute("aria-invalid");
      }
      for (const slider of sliders) {
        if (slider !== moved) toSlider(slider, fieldOf(slider));
        slider.setAttribute("aria-valuetext", fieldOf(slider).value);
      }
      clearTimeout(timer);
      advance(work());
    }

    function remember() {
      const query = new URLSearchParams(used().map((field) => [field.name, field.value]));
      history.replaceState(null, "", `?${query}#${form.id}`);
    }

    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("change", remember);
    form.addEventListener("input", ({ target }) => {
      if (sliders.includes(target)) fromSlider(target, fieldOf(target));
      else remember(); // a slider waits until it is let go, since browsers ration changes of address
      update(target);
    });
    form.addEventListener("reset", () => {
      history.replaceState(null, "", `${location.pathname}#${form.id}`);
      clearTimeout(timer);
      timer = setTimeout(update); // once the browser has put the values back
    });
    const query = new URLSearchParams(location.search);
    for (const field of fields) if (query.has(field.name)) field.value = query.get(field.name);
    form.hidden = false;
    update();
  }

  // The command that reruns a whole chapter on these parameters.
  function rerun(chapter, parameters) {
    const typed = (value) => (Array.isArray(value) ? `[${value.map(typed).join(", ")}]` : value);
    const words = Object.entries(parameters).map(([name, value]) => `-p ${name} ${/[[ ]/.test(typed(value)) ? `'${typed(value)}'` : value}`);
    return ["With lifetest installed, all the chapter's tables and figures for this problem:", `lifetest run ${chapter} ${words.join(" ")} --out mine`];
  }

  const [say, note, warn] = ["summary", "note", "warnings"].map(paragraph);
  const likeAPercentage = (target) => target >= 5 // as in thresholds.py
    && warn`A factor of ${target} is very wide. If you meant ${target}%, give ${rounded(1 + target / 100, 7)}.`;
  return { figure, rerun, Refusal, say, note, warn, likeAPercentage, rounded, result, counted, simulated, chance, factor, chart, logSpaced };
})();
