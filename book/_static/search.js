// The search page. It needs no server: compendium/search.py writes the index as a script.
"use strict";

function search() {
  const query = (new URLSearchParams(location.search).get("q") ?? "").trim();
  const KINDS = ["claim", "input", "term", "exhibit", "section"], AROUND = 110;
  const results = document.getElementById("search-results");
  for (const field of document.querySelectorAll("input[name=q]")) field.value = query;
  if (!query) return;

  // A number is the same with or without its comma, and with a comma for its point.
  const plain = (text) => text.toLowerCase().replace(/[[\]“”"]/g, "").replace(/\s+/g, " ").trim();
  const spellings = (text) => [plain(text), plain(text).replaceAll(",", ""), plain(text).replace(",", ".")].map((each) => each.replace(/%$/, ""));
  const asked = spellings(query), words = plain(query).split(" ");
  const isExact = (key) => spellings(key).some((each, i) => (i < 2 ? asked.slice(0, 2) : asked.slice(0, 1)).includes(each));

  // A word matches the start of a word, and a number only a whole number.
  function pattern(word) {
    const escaped = word.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    if (!/^\d[\d.,]*$/.test(word)) return `${/^\w/.test(word) ? "\\b" : ""}${escaped}`;
    return `(?<![\\w.,])${escaped.replaceAll(",", "").replace(/\d(?=\d)/g, "$&,?")}(?![.,]?\\d)`;
  }

  const patterns = words.map((word) => new RegExp(pattern(word), "i"));
  const phrase = new RegExp(words.map(pattern).join("\\s+"), "i"), anyWord = new RegExp(`(${words.map(pattern).join("|")})`, "gi");

  function score([kind, key, title, , text]) {
    if (kind !== "section" && isExact(key)) return 1000 - KINDS.indexOf(kind);
    if (kind === "input" || !patterns.every((each) => each.test(`${title} ${text}`))) return 0;
    if (kind === "term" && phrase.test(key)) return 500;
    if (kind === "claim") return phrase.test(key) ? 150 : 1;
    return 2 + 200 * phrase.test(title) + 100 * phrase.test(text) + 50 * (kind !== "section") + Math.min(text.match(anyWord)?.length ?? 0, 20);
  }

  function element(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  }

  const marked = (text) => text.split(anyWord).map((part, i) => (i % 2 ? element("mark", part) : part));

  function excerpt(text) {
    const place = Math.max(phrase.test(text) ? text.search(phrase) : text.search(anyWord), 0);
    const [start, end] = [Math.max(place - AROUND, 0), place + 2 * AROUND];
    return text.slice(start, end).replace(start ? /^\S*/ : /^/, start ? "…" : "").replace(end < text.length ? /\S*$/ : /$/, end < text.length ? "…" : "");
  }

  function item([kind, key, title, address, text]) {
    const link = element("a", ...marked(title)), [page, anchor] = address.split("#");
    link.href = address;
    // Sphinx's own script marks these words on the next page. A claim is marked as it is printed.
    const shown = ["claim", "input"].includes(kind) && isExact(key) ? key : query;
    link.addEventListener("click", () => { link.href = `${page}?highlight=${encodeURIComponent(shown)}#${anchor}`; });
    return element("li", link, element("p", ...marked(excerpt(text))));
  }

  const found = LIFETEST_INDEX.map((entry) => [score(entry), entry]).filter(([value]) => value).sort((one, other) => other[0] - one[0]);
  const list = element("ul", ...found.map(([, entry]) => item(entry)));
  list.className = "search";
  const count = found.length ? `${found.length} place${found.length === 1 ? "" : "s"}, the likeliest first.` : "Nothing was found. Try fewer words, or the start of one.";
  results.replaceChildren(element("p", count), list);
}

addEventListener("DOMContentLoaded", search);
addEventListener("popstate", search);
