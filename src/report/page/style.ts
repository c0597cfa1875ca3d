export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --panel: #f5f6f8; --line: #d3d8df; --text: #1d232b; --quiet: #59626e; --accent: #0b5cc4;
  --good: #14702f; --bad: #b3212d; --doubt: #855400; --loader: #8a3ab9; --changed: #dfecfd;
  --added: #e6f8ea; --added-word: #a8e9b8; --removed: #fdecec; --removed-word: #f8bcbc; --marked: #fbe7a1;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --panel: #1b212a; --line: #38414d; --text: #e2e7ee; --quiet: #9ba6b4; --accent: #74b2ff;
    --good: #63d284; --bad: #ff8d8d; --doubt: #e8b951; --loader: #d7a2f7; --changed: #1b3150;
    --added: #15291d; --added-word: #1f5c33; --removed: #301b1e; --removed-word: #75292f; --marked: #5a4712;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 78rem; margin: 0 auto; padding: 1.5rem 1.25rem 50vh; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
a { color: var(--accent); text-underline-offset: 0.35em; }
h1 { margin: 0; font-size: 1.6rem; }
h2 { margin: 2.25rem 0 0.6rem; font-size: 1.2rem; }
h3 { margin: 0; font-size: 1rem; }
p { margin: 0.4rem 0; }
code, pre, kbd { font: 13px/20px var(--mono); overflow-wrap: anywhere; }
pre { margin: 0.4rem 0; padding: 0.4rem 0.6rem; border-radius: 4px; background: var(--panel); white-space: pre-wrap; }
kbd { padding: 0 0.3rem; border: 1px solid var(--line); border-radius: 4px; }
mark { border-radius: 2px; background: var(--marked); color: inherit; }
summary { cursor: pointer; }
nav { display: flex; flex-wrap: wrap; gap: 0.25rem 1.25rem; margin-top: 0.9rem; }
.good { color: var(--good); }
.bad { color: var(--bad); }
.doubt { color: var(--doubt); }
.quiet { color: var(--quiet); font-weight: normal; }
.prose { white-space: pre-wrap; overflow-wrap: anywhere; }
.tag { padding: 0.05rem 0.5rem; border: 1px solid var(--line); border-radius: 1rem; color: var(--quiet); font-size: 12px; font-weight: normal; white-space: nowrap; }
.tag.new { border-color: currentColor; color: var(--good); }
#verdict { margin-top: 0.9rem; padding: 0.5rem 1rem; border-left: 4px solid; border-radius: 4px; background: var(--panel); }
#verdict p:not(:first-child) { color: var(--text); }
#verdict strong { font-size: 1.1rem; }

table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.35rem 1rem 0.35rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: baseline; }
th { color: var(--quiet); font-size: 13px; }
td:has(code) { width: 30%; }
td:has(.tag) { width: 7rem; }
table + details { margin-top: 0.5rem; }
article { margin: 0.6rem 0; padding: 0.7rem 1rem; border: 1px solid var(--line); border-radius: 6px; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.15rem 1rem; align-items: baseline; margin: 0; }
dt { color: var(--quiet); }
dd { min-width: 0; margin: 0; }

.picture { margin: 0.6rem 0; }
.picture > summary { font-weight: 600; }
.canvas { margin-top: 0.4rem; padding: 0.5rem; overflow: auto; border: 1px solid var(--line); border-radius: 6px; }
svg { display: block; max-width: 100%; margin: auto; }
marker { fill: var(--quiet); }
.arrows path { fill: none; stroke: var(--quiet); stroke-opacity: 0.5; }
.box { --fill: var(--panel); }
.box rect { fill: var(--fill); stroke: var(--edge, var(--line)); }
.box text { fill: var(--text); font: 12px var(--mono); text-anchor: middle; dominant-baseline: central; }
.package rect { stroke: var(--quiet); stroke-dasharray: 3 2; }
.box.changed, .key.changed { --fill: var(--changed); }
.box.new, .key.new { --fill: var(--added-word); }
.loaded { --edge: var(--accent); }
.loader { --edge: var(--loader); }
.self { --edge: var(--text); }
:is(.self, .loaded, .loader) rect { stroke-width: 2; }
.chosen :is(.box, path):not(.self, .loaded, .loader) { opacity: 0.25; }
.chosen path.self { stroke: var(--text); stroke-opacity: 1; }
.key { padding: 0 0.3rem; border: 2px solid var(--edge, transparent); border-radius: 4px; background: var(--fill); color: var(--text); white-space: nowrap; }

#filters { position: sticky; top: 0; z-index: 2; padding: 0.3rem 0; background: var(--page); }
#filters > div { display: flex; flex-wrap: wrap; gap: 0.3rem 0.5rem; align-items: center; margin: 0.3rem 0; font-size: 14px; }
#filters :is(label, button, [type='search']) { padding: 0.15rem 0.6rem; border: 1px solid var(--line); border-radius: 6px; background: var(--panel); color: inherit; font: inherit; }
#filters label:has(:checked) { border-color: var(--accent); background: var(--changed); }
#filters [type='radio'] { margin: 0; vertical-align: -1px; }
.keys { margin-left: auto; }
.file { margin: 0 0 0.8rem; border: 1px solid var(--line); scroll-margin-top: var(--filters, 0); }
.file > summary { position: sticky; top: var(--filters, 0); z-index: 1; padding: 0.4rem 0.7rem; background: var(--panel); outline-offset: -2px; }
.file > summary code { margin-right: 0.4rem; font-weight: 600; }
/* The browser lays out only the hunks in view, which keeps a large diff quick. */
.hunk { content-visibility: auto; contain-intrinsic-block-size: auto calc(var(--rows) * 20px); font: 13px/20px var(--mono); tab-size: 4; }
.hunk > * { position: relative; display: block; min-height: 20px; margin: 0; padding: 0 1ch 0 15ch; text-decoration: none; white-space: pre-wrap; overflow-wrap: anywhere; }
.hunk > p { background: var(--changed); color: var(--quiet); }
.hunk > ::before, .hunk > ::after { position: absolute; top: 0; color: var(--quiet); text-align: right; white-space: pre; }
.hunk > ::before { content: attr(data-old); left: 0; width: 6ch; }
.hunk > ::after { content: attr(data-new) '  '; left: 6ch; width: 8ch; }
.hunk > ins { background: var(--added); --marked: var(--added-word); }
.hunk > del { background: var(--removed); --marked: var(--removed-word); }
.hunk > ins::after { content: attr(data-new) ' +'; }
.hunk > del::after { content: '−'; }
@media (max-width: 40rem) {
  #filters { position: static; }
  .file { --filters: 0px; }
  .keys { display: none; }
  dl { display: block; }
}
`;
