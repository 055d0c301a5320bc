import { markup } from './markup.js';

/** Hidden until the script shows it. */
export const FILTER_BOX = markup`<section id="filter" hidden>
  <input class="filter card" type="search" aria-label="Filter the entries" placeholder="Filter by route, error, file or function">
  <p class="muted" role="status"></p>
</section>`;

/** Keeps the entries that have every word typed, in their chains too. It writes text only. */
export const FILTER_SCRIPT = `
const box = document.getElementById('filter');
const groups = [...document.querySelectorAll('.group')].map((group) => ({
  group,
  wasOpen: group.open,
  badge: group.querySelector('h2 .badge'),
  entries: [...group.querySelectorAll('.entry')],
}));
const texts = new Map();
function textOf(entry) {
  if (!texts.has(entry)) {
    const parts = entry.querySelectorAll('header, summary > :not(small), li');
    texts.set(entry, [...parts].map((part) => part.textContent).join(' ').toLowerCase());
  }
  return texts.get(entry);
}
box.hidden = false;
box.addEventListener('input', ({ target }) => {
  const words = target.value.toLowerCase().split(' ').filter(Boolean);
  let matches = 0;
  for (const { group, wasOpen, badge, entries } of groups) {
    for (const entry of entries) entry.hidden = !words.every((word) => textOf(entry).includes(word));
    const shown = entries.filter((entry) => !entry.hidden).length;
    badge.textContent = shown.toLocaleString('en-US');
    group.hidden = shown === 0;
    group.open = wasOpen || words.length > 0;
    matches += shown;
  }
  const verdict = matches.toLocaleString('en-US') + (matches === 1 ? ' entry matches.' : ' entries match.');
  box.querySelector('p').textContent = words.length > 0 ? verdict : '';
});
`;
