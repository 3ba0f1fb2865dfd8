'use strict';
// The page is complete without this script, which only hides, orders and copies what is there.
document.documentElement.classList.add('live');

const folded = text => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Calls back with a test for text, or with null once the field is empty. The callback returns how many matched. */
function onSearch(section, apply) {
  const field = section.querySelector('input');
  field.addEventListener('input', () => {
    const words = folded(field.value).split(/\s+/).filter(Boolean);
    const count = apply(words.length ? text => words.every(word => text.includes(word)) : null);
    section.querySelector('output').textContent =
      words.length ? `${count} ${count === 1 ? 'line matches' : 'lines match'} “${field.value.trim()}”` : '';
  });
}

function enableTree(section) {
  const body = section.querySelector('tbody');
  const maxIndent = Number(section.querySelector('[data-indent]').dataset.indent);
  const branches = new Map();
  const homes = new Map();
  const path = [];
  for (const row of body.rows) {
    const level = Number(row.cells[0].textContent);
    const toggle = row.querySelector('.toggle');
    const open = toggle?.getAttribute('aria-expanded') === 'true';
    const branch = {row, level, toggle, open, children: [], text: folded(row.cells[1].textContent)};
    path[level] = branch;
    path[level - 1]?.children.push(branch);
    branches.set(row, branch);
    if (row.dataset.home) homes.set(row.dataset.home, branch);
  }
  const root = path[0];

  // A subassembly that is used again gets its rows one level at a time, so the paths are never all there.
  function fill(branch) {
    const home = homes.get(branch.row.dataset.again ?? branch.row.dataset.home);
    const level = branch.level + 1;
    branch.children = home.children.map(original => {
      const row = original.row.cloneNode(true);
      row.className = '';
      row.cells[0].textContent = level;
      row.querySelector('.indent').textContent = '  '.repeat(Math.min(level, maxIndent));
      const copy = {row, level, toggle: row.querySelector('.toggle'), open: false, children: [], copied: true};
      branches.set(row, copy);
      return copy;
    });
    branch.row.after(...branch.children.map(child => child.row));
  }

  /** Returns how many rows it leaves visible. */
  function show(branch, visible) {
    branch.row.hidden = !visible;
    branch.toggle?.setAttribute('aria-expanded', branch.open);
    return branch.children.reduce(
      (count, child) => count + show(child, visible && branch.open && !child.filtered), Number(visible));
  }

  // Rows out of sight are skipped only in a long tree, since a capture of the whole page shows them blank.
  const redraw = () => body.classList.toggle('long', show(root, true) > 300);

  body.addEventListener('click', event => {
    const branch = event.target.closest('.toggle') && branches.get(event.target.closest('tr'));
    if (!branch) return;
    if (!branch.children.length) fill(branch);
    branch.open = !branch.open;
    branch.children.forEach(child => child.filtered = false);
    redraw();
  });

  function narrow(branch, test) {
    const matches = !branch.copied && test(branch.text);
    branch.row.classList.toggle('match', matches);
    const below = branch.children.reduce((count, child) => count + narrow(child, test), 0);
    branch.open = below > 0;
    branch.filtered = !matches && !below;
    return below + Number(matches);
  }

  let openBeforeSearch = null;
  function reset(isOpen) {
    for (const branch of branches.values()) {
      branch.open = isOpen(branch);
      branch.filtered = false;
      branch.row.classList.remove('match');
    }
    openBeforeSearch = null;
    redraw();
  }

  onSearch(section, test => {
    openBeforeSearch ??= new Set([...branches.values()].filter(branch => branch.open));
    if (!test) return reset(branch => openBeforeSearch.has(branch));
    const count = narrow(root, test);
    redraw();
    return count;
  });

  for (const [button, open] of [['.expand', new Set(homes.values())], ['.collapse', new Set([root])]]) {
    section.querySelector(button).addEventListener('click', () => {
      section.querySelector('input').value = section.querySelector('output').textContent = '';
      reset(branch => open.has(branch));
    });
  }
}

function enableSorting(table) {
  const collator = new Intl.Collator('en', {numeric: true});
  const headings = [...table.tHead.rows[0].cells];
  const body = table.tBodies[0];
  headings.forEach((heading, column) => {
    const button = document.createElement('button');
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener('click', () => {
      const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      headings.forEach(other => other.removeAttribute('aria-sort'));
      heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      // Amounts come first, kind by kind, then text, then empty cells, in either direction.
      const keys = [...body.rows].map(row => {
        const {textContent: text, dataset: {kind, amount}} = row.cells[column];
        return {row, text, amount: Number(amount), rank: kind ? Number(kind) : text ? 1e9 : 2e9};
      });
      keys.sort((a, b) => a.rank - b.rank || sign * (a.amount - b.amount || collator.compare(a.text, b.text)));
      body.replaceChildren();
      keys.forEach(key => body.append(key.row));
    });
  });
}

function enableBom(section) {
  const tables = [...section.querySelectorAll('.sortable')];
  if (!tables.length) return;
  tables.forEach(enableSorting);
  const lines = tables.flatMap(table => [...table.tBodies[0].rows])
    .map(row => ({row, text: folded([...row.cells].map(cell => cell.textContent).join(' '))}));
  onSearch(section, test => {
    lines.forEach(line => line.row.hidden = test !== null && !test(line.text));
    // The totals are of all the parts, and would mislead under a few of them.
    tables[0].tFoot.hidden = test !== null;
    return lines.filter(line => !line.row.hidden).length;
  });
}

document.addEventListener('DOMContentLoaded', () => {
  enableTree(document.getElementById('tree'));
  enableBom(document.getElementById('bom'));
  for (const drawing of document.querySelectorAll('.drawing')) {
    drawing.addEventListener('click', () => {
      drawing.parentElement.classList.toggle('large');
      drawing.scrollIntoView({block: 'nearest'});
    });
  }
});
