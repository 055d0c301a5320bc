/** Each `Tone` is a class that sets `--tone` for fills and `--ink` for text. */
export const STYLES = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --sunk: #f1f3f6; --line: #dde1e7; --text: #1b2029; --muted: #59626f;
  --bad: #d92d3a; --warn: #e89a14; --info: #3b78dd; --good: #2a9a5c; --plain: #cfd5de;
  --bad-ink: #b3202c; --warn-ink: #855000; --info-ink: #2358b0; --good-ink: #17693c;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #101318; --card: #191d25; --sunk: #222732; --line: #2f3643; --text: #e6e9ef; --muted: #9ca6b5;
    --bad: #f0545f; --warn: #e2a336; --info: #5b93ee; --good: #3fb574; --plain: #414a5a;
    --bad-ink: #ff949b; --warn-ink: #f2c06a; --info-ink: #93bafa; --good-ink: #72d69f;
  }
}
.bad { --tone: var(--bad); --ink: var(--bad-ink); }
.warn { --tone: var(--warn); --ink: var(--warn-ink); }
.info { --tone: var(--info); --ink: var(--info-ink); }
.good { --tone: var(--good); --ink: var(--good-ink); }
.calm { --tone: color-mix(in srgb, var(--good) 55%, var(--card)); --ink: var(--good-ink); }
.firm { --tone: var(--muted); --ink: var(--muted); }
.plain { --tone: var(--plain); --ink: var(--muted); }

* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 68rem; margin: 0 auto; padding: 2rem clamp(.75rem, 3vw, 2rem);
  background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1 { margin: .1rem 0 1.25rem; font-size: clamp(1.3rem, 4vw, 1.75rem); line-height: 1.25; letter-spacing: -.01em; }
h2 { display: inline-block; margin: 0 0 .5rem; font-size: 1.1rem; }
p, pre, ul, ol { margin: 0; }
code, pre { font: .88em/1.5 var(--mono); }
pre { margin-top: .5rem; padding: .5rem .75rem; border-radius: 6px; background: var(--sunk); white-space: pre-wrap; user-select: all; }
small, footer, .subject, .muted { color: var(--muted); }
footer { margin-top: 2rem; font-size: .85rem; }
main > * + * { margin-top: 1.5rem; }
:focus-visible { outline: 2px solid var(--info); outline-offset: -2px; }
summary { cursor: pointer; }
.card, aside, .tiles > * { border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
aside, .note { padding: .75rem 1rem; }
aside { border-left: 3px solid var(--warn); font-size: .9rem; }
.badge {
  padding: .05rem .5rem; border-radius: 1rem; background: color-mix(in srgb, var(--tone) 15%, var(--card));
  color: var(--ink); font: 600 .75rem/1.5 system-ui, sans-serif; white-space: nowrap;
}

.tiles { display: flex; flex-wrap: wrap; gap: .75rem; overflow-wrap: normal; }
.tiles + p, .filter + p:not(:empty) { margin-top: .6rem; font-size: .9rem; }
.tiles > * { flex: 1 1 5.5rem; padding: .6rem .9rem .75rem; border-top: 3px solid var(--tone); color: inherit; text-decoration: none; }
.tiles a:hover { border-color: var(--tone); }
.tiles b { display: block; color: var(--ink); font-size: 1.75rem; line-height: 1.3; }
.tiles span { font-weight: 600; }
.tiles small { display: block; line-height: 1.35; }

.bar { display: flex; flex: 1; gap: 1px; min-width: 4px; height: .6rem; overflow: hidden; border-radius: 3px; print-color-adjust: exact; }
.bar i { min-width: 2px; background: var(--tone); }

.name::before, .error > summary::before {
  content: ""; display: inline-block; flex: none; width: .4rem; height: .4rem; margin: 0 .6rem .12rem -1rem;
}
summary > .name::before, .error > summary::before { border: solid var(--muted); border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
[open] > summary > .name::before, .error[open] > summary::before { rotate: 45deg; }
summary.row, .error > summary { list-style: none; }
summary.row::-webkit-details-marker, .error > summary::-webkit-details-marker { display: none; }
summary.row:hover, .error > summary:hover { background: var(--sunk); }

.brief .tree { max-height: 17.5rem; }
.tree { overflow: auto; font-variant-numeric: tabular-nums; }
.row {
  display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 4fr) 4.5rem minmax(0, 4fr); gap: 0 1.25rem; align-items: center;
  padding: .3rem 1rem; border-top: 1px solid var(--line);
}
.row.head { position: sticky; top: 0; z-index: 1; border: 0; background: var(--card); color: var(--muted); font-size: .8rem; font-weight: 600; }
.row > :not(:first-child) { display: flex; gap: .5rem; align-items: center; }
.row > :nth-child(3) { justify-content: end; }
.row small { flex: 0 0 5rem; white-space: nowrap; }
.name { padding-left: calc(1rem + min(var(--depth), 6) * 1rem); font: .85rem/1.7 var(--mono); }

.filter { width: 100%; padding: .55rem .9rem; color: inherit; font: inherit; }
.filter::placeholder { color: var(--muted); }
.group > div { scroll-margin-top: 3.5rem; }
.group > summary { margin-bottom: .25rem; }
.group > summary h2 { margin: 0 .5rem .25rem .15rem; }
.entry {
  margin-bottom: .5rem; padding: .5rem 0; border-left: 3px solid var(--tone);
  content-visibility: auto; contain-intrinsic-size: auto 4.5rem;
}
.tasks { padding: .5rem 0; }
.card > header, .error > summary { display: flex; flex-wrap: wrap; gap: 0 .6rem; align-items: baseline; padding: .15rem 1rem; }
.entry h3 { margin: 0; font: 600 .95rem/1.5 var(--mono); }
.place { color: var(--muted); font-size: .8rem; }
.entry > header .place, .error > summary .place { margin-left: auto; }
.error > summary { padding-left: 2.1rem; }
.error > summary::before { align-self: start; margin-top: .35rem; margin-right: 0; }
.error > summary .badge { min-width: 5.5rem; text-align: center; }
.trace { margin: .25rem 1rem .5rem 2.1rem; padding: .6rem .9rem; border-radius: 6px; background: var(--sunk); font-size: .9rem; }
.trace ol, .trace ul { margin-top: .5rem; padding: 0; list-style: none; }
.trace li { position: relative; display: flex; flex-wrap: wrap; gap: 0 1rem; justify-content: space-between; margin-left: .25rem; padding: 0 0 .2rem 1rem; }
.trace li::before { content: ""; position: absolute; top: .7em; bottom: -.7em; left: 0; border-left: 1px solid var(--muted); }
.trace li::after { content: ""; position: absolute; top: .5em; left: -3px; width: 7px; height: 7px; border-radius: 50%; background: var(--muted); }
.trace li:last-child::before, .trace ul li::before { content: none; }
.trace ol li:last-child::after { background: var(--tone); }
.more > summary { padding: .15rem 1rem; color: var(--muted); font-size: .85rem; }

@media (max-width: 40rem) {
  .row { grid-template-columns: minmax(0, 1fr) 3.5rem minmax(0, 1fr); gap: 0 .6rem; padding-inline: .6rem; }
  .row > :first-child { grid-column: 1 / -1; }
  .row.head > :first-child { display: none; }
  .row small { flex-basis: auto; }
  .entry > header .place, .error > summary .place { flex-basis: 100%; }
  .tiles { gap: .5rem; }
  .tiles > * { padding: .4rem .5rem .5rem; font-size: .85rem; }
  .trace { margin-inline: .6rem; }
}
@media print {
  .filter { display: none; }
  .brief .tree { max-height: none; }
  .entry { content-visibility: visible; break-inside: avoid; }
}
`;
