// The totals, as stacked bars and as a table.
import { areaKey, colour, draw, legendKey, tip } from './charts.js';
import { badge, byId, fill, fillSelect, table } from './dom.js';
import * as words from './words.js';

const MOST_BARS = 1500;
const MOST_ROWS = 200;

export function showTotals(view, chosen, colours) {
  const rows = view.totals.filter((row) => !chosen.area || row.area === chosen.area);
  showChart(view, rows, chosen, colours);
  showTable(view, rows);
}

function showChart({ shape }, rows, chosen, colours) {
  const measure = Math.max(0, shape.measures.indexOf(chosen.measure));
  const { starts, gapless } = axisOf(shape.period, rows);
  const stacks = stacksOf(rows, starts, measure, colours);
  const running = new Set(rows.filter((row) => !row.isFinal).map((row) => row.start));
  const periodName = words[shape.period];
  const otherAreas = new Set(rows.map((row) => row.area).filter((area) => !colours.has(area)));
  const others = words.count(otherAreas.size, 'other');
  const withinYear = shape.period === 'day' && starts.at(-1) - starts[0] < 366 * words.DAY;

  fillSelect('measure', shape.measures.map((name) => [name, words.label(name)]), shape.measures[measure]);
  fill('totals-title', `${words.label(shape.measures[measure])} by ${shape.period} and ${shape.keys.at(-1)}`);
  fill('totals-about',
    rows.length === 0 ? 'Nothing in this range.' : `${periodName(starts[0])} to ${periodName(starts.at(-1))}. `,
    rows.length > 0 && (running.size > 0 ? `${words.count(running.size, shape.period)} still running.` : 'All final.'),
    !gapless && ` Empty ${shape.period}s are left out.`);
  fill('totals-legend',
    stacks.map(({ area, tint }) => (area === null ? legendKey(others, tint) : areaKey(shape, area, tint, chosen.area))),
    running.size > 0 && legendKey('running', colour('soft'), 'running'));

  const hatched = {
    opacity: 0.6,
    decal: { color: colour('card'), dashArrayX: [1, 0], dashArrayY: [2, 5], rotation: -Math.PI / 4 },
  };
  byId('totals-chart').hidden = rows.length === 0;
  if (rows.length === 0) return;
  draw('totals-chart', {
    xAxis: { type: 'category', data: starts.map(withinYear ? words.dayOfYear : periodName), axisLabel: { padding: [0, 8] } },
    yAxis: { minInterval: 1 },
    pointer: 'shadow',
    tooltip: ({ dataIndex: i }) =>
      tip(`${periodName(starts[i])}, ${running.has(starts[i]) ? 'running' : 'final'}`, [''],
        stacks.map(({ area, tint, values }) =>
          [area === null ? others : words.areaName(shape, area), tint, words.number(values[i])])),
    series: stacks.map(({ tint, values }) => ({
      type: 'bar',
      stack: 'all',
      color: tint,
      barMaxWidth: 72,
      barCategoryGap: starts.length > 120 ? '0%' : '25%',
      emphasis: { disabled: true },
      data: values.map((value, i) => (running.has(starts[i]) ? { value, itemStyle: hatched } : value)),
    })),
  });
}

/** Every period from the first to the last, unless that would be mostly a void. */
function axisOf(period, rows) {
  const filled = [...new Set(rows.map((row) => row.start))];
  const starts = [];
  for (let start = filled[0]; start <= filled.at(-1); start = words.nextPeriod(period, start)) {
    if (starts.push(start) > filled.length + MOST_BARS) return { starts: filled, gapless: false };
  }
  return { starts, gapless: true };
}

/** One for each area that has a colour, and one with the area null for all the others. */
function stacksOf(rows, starts, measure, colours) {
  const places = new Map(starts.map((start, i) => [start, i]));
  const sums = new Map();
  for (const row of rows) {
    const area = colours.has(row.area) ? row.area : null;
    if (!sums.has(area)) sums.set(area, starts.map(() => 0));
    sums.get(area)[places.get(row.start)] += row.measures[measure];
  }
  return [...colours, [null, colour('others')]]
    .filter(([area]) => sums.has(area))
    .map(([area, tint]) => ({ area, tint, values: sums.get(area) }));
}

function showTable({ shape, mode }, rows) {
  const newest = [...rows].sort((a, b) => b.start - a.start || words.byName(a.area, b.area)).slice(0, MOST_ROWS);
  const summed = shape.keys.slice(0, -1).map((key) => words.label(key).toLowerCase());
  fill('rows-about',
    `From ${shape.table}${summed.map((key) => `, summed over ${key}`).join('')}. `,
    rows.length > MOST_ROWS && `The newest ${MOST_ROWS} of ${words.count(rows.length, 'row')}; the CSV has all. `,
    mode === 'C' && rows.some((row) => !row.isFinal)
      && `In mode C, a running ${shape.period} enters that table and the CSV only when it closes.`);
  fill('rows', rows.length > 0 && table(
    [[words.label(shape.period)], [words.label(shape.keys.at(-1)), 'text'], ['Status'],
      ...shape.measures.map((name) => [words.label(name), 'number'])],
    newest.map((row) => [
      words[shape.period](row.start),
      row.area,
      row.isFinal ? badge('final') : badge('running', 'warn'),
      ...row.measures.map(words.number),
    ])));
}
