// Asks for the jobs' health every second, and for the charts' data when there is something new.
import { showAnomalies } from './anomalies.js';
import { colourAreas } from './charts.js';
import { choice, query } from './choice.js';
import { listenToControls, showControls } from './controls.js';
import { byId, element, fill } from './dom.js';
import { showHealth, stateOf } from './health.js';
import { showTotals } from './totals.js';
import { isDense, showWindows } from './windows.js';
import { capital } from './words.js';

const PAUSE_MS = 1000;
const PATIENCE_MS = 15000;
// Over a long history, drawing takes at most this share of the time, and leaves Postgres to the job.
const DRAWING_SHARE = 0.2;

const NO_JOB = {
  title: 'No data yet',
  text: 'This page fills by itself once a job runs. `citystream run` starts one within seconds; otherwise use `citystream process`.',
};
const NO_EVENTS = { title: 'No data yet', text: 'The job is waiting for its first events, such as those that `citystream produce` sends.' };

let drawn = { choice: null, progress: null, restUntil: 0 };
let wake = () => {};

class Trouble extends Error {
  constructor(title, text) {
    super(text);
    this.title = title;
  }
}

async function get(path) {
  let response;
  let body;
  try {
    response = await fetch(path, { signal: AbortSignal.timeout(PATIENCE_MS) });
    body = await response.json();
  } catch (error) {
    throw error.name === 'TimeoutError'
      ? new Trouble('No answer', 'Postgres or the dashboard is too slow to answer. This page keeps trying.')
      : new Trouble('The dashboard has stopped', 'This page carries on when `citystream dashboard` runs again.');
  }
  if (response.ok) return body;
  const cause = `${capital(body.error)}.`;
  throw response.status === 503
    ? new Trouble('Postgres is down or cannot be read', `${cause} This page carries on when it is back.`)
    : new Trouble('This cannot be shown', cause);
}

async function update() {
  const { caption, feeds } = await get('api/status');
  const chosen = choice();
  const job = feeds.find(({ feed }) => feed === chosen.feed) ?? feeds[0];
  fill('caption', caption);
  fill('feeds', feeds.map(({ feed }) =>
    element('a', { href: `#${query({ feed })}`, 'aria-current': feed === job.feed && 'page' }, capital(feed))));
  byId('feed').hidden = !job;
  if (!job) {
    fill('job');
    return NO_JOB;
  }
  showHealth(job);
  await updateView(job, chosen);
  return stateOf(job).notice ?? (job.running && job.counted === 0 ? NO_EVENTS : null);
}

async function updateView(job, chosen) {
  const state = {
    choice: JSON.stringify([job.run, chosen]),
    progress: JSON.stringify([job.counted, job.clock, job.watermark, job.finished, job.anomalies]),
  };
  const began = performance.now();
  if (state.choice === drawn.choice && (state.progress === drawn.progress || began < drawn.restUntil)) return;

  const view = await get(`api/${job.feed}/view?${query({ from: chosen.from, to: chosen.to, area: chosen.area })}`);
  byId('results').hidden = !view.extent;
  byId('results').classList.toggle('totals-only', !view.anomalies);
  byId('results').classList.toggle('wide-charts', !view.windows || isDense(view.windows));
  showControls(view, job.feed, chosen);
  const colours = colourAreas(view, chosen.area);
  showTotals(view, chosen, colours);
  showWindows(view, chosen, colours);
  showAnomalies(view);
  drawn = { ...state, restUntil: began + (performance.now() - began) / DRAWING_SHARE };
}

function showNotice(notice) {
  // Backticks set commands apart, as they do in the command line's messages.
  const parts = notice?.text.split('`').map((part, i) => (i % 2 ? element('code', {}, part) : part));
  fill('notice', notice && element('div', { class: `notice ${notice.tone ?? ''}` },
    element('strong', {}, notice.title), element('p', {}, parts)));
}

async function updateOrExplain() {
  try {
    showNotice(await update());
    byId('feed').classList.remove('stale');
  } catch (error) {
    if (!(error instanceof Trouble)) reportError(error);
    showNotice({ title: error.title ?? 'This page has failed', text: error.message, tone: 'bad' });
    fill('job');
    byId('feed').classList.add('stale');
    drawn.choice = null;
  }
}

listenToControls();
addEventListener('hashchange', () => wake());
document.addEventListener('visibilitychange', () => wake());
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
  drawn.choice = null;
  wake();
});

for (let first = true; ; first = false) {
  const woken = new Promise((resolve) => { wake = resolve; });
  if (first || !document.hidden) await updateOrExplain();
  setTimeout(wake, PAUSE_MS);
  await woken;
}
