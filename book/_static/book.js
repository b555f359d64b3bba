// What the book needs on every page, above all when it is opened from disk.
"use strict";

(() => {
  const root = new URL("..", document.currentScript.src);

  // From disk a browser opens a file in place of saving it, and may not fetch it. It may load a script, though, so
  // each file has a twin in _static/files that hands its content to `saveFile`.
  window.saveFile = (name, base64) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]));
    link.download = name;
    link.click();
  };

  addEventListener("click", (event) => {
    const link = event.target.closest?.("a[href^='_sources/'], a[href*='/_sources/'], a[download]");
    if (!link || link.protocol !== "file:" || !link.href.startsWith(root.href)) return;
    event.preventDefault();
    const script = document.createElement("script");
    script.src = new URL(`_static/files/${link.href.slice(root.href.length)}.js`, root);
    document.head.append(script);
  });

  // On a phone the contents are a drawer, which must close once a section has been chosen.
  addEventListener("click", ({ target }) => target.closest?.("a[href*='#']")?.closest("dialog[open]")?.close());

  // What a link leads to may lie in a fold.
  function reveal() {
    const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    if (!target?.closest("details:not([open])")) return;
    for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    target.scrollIntoView();
  }

  addEventListener("DOMContentLoaded", reveal);
  // Sphinx marks what was searched for only on pages without its search script, and the theme gives that to all.
  addEventListener("DOMContentLoaded", () => location.search.includes("highlight=") && SphinxHighlight.highlightSearchWords());
  addEventListener("hashchange", reveal);
})();
