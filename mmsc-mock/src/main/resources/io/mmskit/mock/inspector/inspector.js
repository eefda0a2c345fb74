// Keeps the page in step with the mock, and wires up its controls.
import { api, el } from './common.js';
import { openComposer } from './composer.js';
import { emptyView, listRow, messageView, textView, trafficView } from './views.js';

const POLL_MILLIS = 400;
const ROWS = 200;
const TRAFFIC = 'traffic';

const byId = (id) => document.getElementById(id);
let status = null;
let scenarios = [];
let chosen = null; // Until the user picks a row, the newest is shown.
let refreshes = 0;

/** Redraws a region only if its data changed, so that a selection or a playing clip survives. */
const drawn = new Map();
function draw(id, data, view) {
  const key = JSON.stringify(data);
  if (drawn.get(id) === key) return;
  drawn.set(id, key);
  const region = byId(id);
  const opened = new Set([...region.querySelectorAll('details[open]')].map((d) => d.dataset.key));
  const focused = region.contains(document.activeElement) && document.activeElement.dataset.key;
  region.replaceChildren(...[view()].flat());
  for (const node of region.querySelectorAll('[data-key]')) {
    if (opened.has(node.dataset.key)) node.open = true;
    if (node.dataset.key === focused) node.focus();
  }
}

async function refresh() {
  const turn = ++refreshes;
  const [messages, texts, breaches] = await Promise.all([
    api(`messages?limit=${ROWS}`), api(`sms?kind=text&limit=${ROWS}`), api('breaches'),
  ]);
  const rows = [...messages, ...texts].reverse().sort((a, b) => Date.parse(b.time) - Date.parse(a.time));
  const row = chosen === TRAFFIC ? null : rows.find((r) => r.id === chosen) ?? rows[0];

  let data = status;
  let view = () => emptyView(status, compose);
  if (row?.kind === 'mms') {
    data = await api(`messages/${row.id}`);
    view = () => messageView(data, act);
  } else if (row) {
    data = row;
    view = () => textView(row);
  } else if (chosen === TRAFFIC) {
    data = { exchanges: await api(`exchanges?limit=${ROWS}`), breaches };
    view = () => trafficView(data);
  }
  if (turn !== refreshes) return;

  const traffic = { id: TRAFFIC, kind: TRAFFIC, breaches: breaches.length };
  const current = row?.id ?? chosen;
  draw('list', [rows, traffic, current], () =>
    [traffic, ...rows].map((r) => listRow(r, r.id === current, () => choose(r.id))));
  draw('detail', data, view);
}

function choose(id) {
  chosen = id;
  attempt(refresh);
}

function act(message, action) {
  chosen = message.id;
  attempt(() => api(`messages/${message.id}/${action}`, {}));
}

function compose() {
  openComposer(status, scenarios, (message) => choose(message.id));
}

async function attempt(action) {
  try {
    await action();
    byId('problem').hidden = true;
  } catch (error) {
    byId('problem').textContent = error.message;
    byId('problem').hidden = false;
  }
}

async function showStatus() {
  if (!scenarios.some((scenario) => scenario.name === status.scenario)) {
    scenarios = await api('scenarios');
    byId('scenario').replaceChildren(
      ...scenarios.map((s) => el('option', { value: s.name, title: s.description }, s.name)));
  }
  byId('scenario').value = status.scenario;
  const facts = {
    MMSC: status.mmsc, Proxy: status.proxy, Modem: status.modem, Number: status.number, ...status.settings,
  };
  draw('endpoints', facts, () => Object.entries(facts).filter(([, value]) => value)
    .flatMap(([name, value]) => [el('dt', {}, name), el('dd', {}, value)]));
}

async function poll() {
  try {
    const latest = await api('status');
    if (JSON.stringify(latest) !== JSON.stringify(status)) {
      status = latest;
      await showStatus();
      await refresh();
    }
    byId('live').textContent = 'live';
    byId('live').classList.add('on');
  } catch {
    status &&= { ...status, revision: -1 }; // Draw again once the mock answers.
    byId('live').textContent = 'offline';
    byId('live').classList.remove('on');
  }
  setTimeout(poll, POLL_MILLIS);
}

byId('new').addEventListener('click', () => status && compose());
byId('clear').addEventListener('click', () => attempt(() => api('reset', {})));
byId('scenario').addEventListener('change', (event) =>
  attempt(() => api('scenario', { name: event.target.value })));
poll();
