// The score of every anomaly window, against the threshold.
import { areaKey, colour, draw, legendKey, tip } from './charts.js';
import { byId, fill } from './dom.js';
import * as words from './words.js';

const MOST_IN_TOOLTIP = 8;

const MARKS = [
  { name: 'anomaly', statuses: ['final', 'confirmed'], tone: 'bad', shape: 'dot', symbol: 'circle' },
  { name: 'provisional', statuses: ['provisional'], tone: 'bad', shape: 'ring', symbol: 'circle' },
  { name: 'retracted', statuses: ['retracted'], tone: 'soft', shape: 'diamond', symbol: 'diamond' },
];

/** Whether it has too many points for half the page. */
export const isDense = (chart) => chart.lines.some((line) => line.windows.length > 300);

export function showWindows({ shape, windows: chart, closedUntil }, chosen, colours) {
  byId('windows').hidden = !chart?.lines.length;
  if (!chart?.lines.length) return;
  const ends = chart.lines[0].windows.map((_, i) => chart.first + (i + 1) * chart.step);
  const closed = ends.filter((end) => end <= closedUntil).length;
  const tintOf = (area) => colours.get(area) ?? colour('others');
  const alone = chart.lines.length === 1 && chart.span > 1;
  const threshold = `${chart.thresholdName} = ${chart.threshold}${words.unit(chart.score)}`;
  const marks = MARKS
    .map((kind) => ({ ...kind, points: chart.marks.filter((mark) => kind.statuses.includes(mark.status)) }))
    .filter((kind) => kind.points.length > 0);
  const alarmed = new Set(chart.marks.map((mark) => mark.area));
  const prominent = (area) => colours.has(area) && (alone || alarmed.size === 0 || alarmed.has(area));
  const width = isDense(chart) ? 1.1 : 1.8;
  const uncoloured = chart.lines.filter((line) => !colours.has(line.area)).length;

  fill('windows-title', `${words.label(chart.score)} by ${chart.slice}`);
  fill('windows-about',
    `Over the ${words.count(chart.span, chart.slice)} up to each point. `,
    !alone && chart.span > 1 && `Choose a ${shape.keys.at(-1)} for single ${chart.slice}s. `,
    chart.cut && `Shown from ${words.day(chart.first)}; set an earlier end to go back.`);
  fill('windows-legend',
    [...colours].filter(([area]) => chart.lines.some((line) => line.area === area))
      .map(([area, tint]) => areaKey(shape, area, tint, chosen.area)),
    uncoloured > 0 && legendKey(words.count(uncoloured, 'other'), colour('others')),
    alone && legendKey(`single ${chart.slice}s`, colour('others')),
    closed < ends.length && legendKey('still open', colour('soft'), 'open'),
    legendKey(threshold, colour('bad'), 'threshold'),
    marks.map((kind) => legendKey(kind.name, colour(kind.tone), kind.shape)));

  draw('windows-chart', {
    xAxis: {
      type: 'time',
      min: chart.first * 1000,
      max: ends.at(-1) * 1000,
      minInterval: chart.step * 1000,
      // With fewer, a month on a narrow screen gets a single label.
      splitNumber: Math.max(6, Math.round(byId('windows-chart').clientWidth / 130)),
      axisLabel: { formatter: (millis) => tickName(millis / 1000, ends.at(-1) - chart.first) },
    },
    unit: words.unit(chart.score),
    pointer: 'line',
    tooltip: ({ value: [end] }) => windowTip(shape, chart, end / 1000, closedUntil, tintOf),
    series: [
      ...(alone ? [sliceBars(chart, ends)] : []),
      ...chart.lines.flatMap((line) => scoreLines(line, ends, closed, tintOf(line.area), prominent(line.area), width)),
      thresholdLine(chart, ends),
      ...marks.map((kind) => markDots(kind, chart.marks.length > 60 ? 5 : 8)),
    ],
  });
}

function tickName(time, axisLength) {
  if (time % words.DAY !== 0) return words.hour(time);
  return axisLength > 366 * words.DAY ? words.month(time) : words.dayOfYear(time);
}

/** Solid while the windows are closed, then dotted. */
function scoreLines(line, ends, closed, tint, prominent, width) {
  const points = ends.map((end, i) => [end * 1000, line.windows[i]]);
  return [['solid', points.slice(0, closed)], ['dotted', points.slice(Math.max(0, closed - 1))]]
    .filter(([, data]) => data.length > 0)
    .map(([type, data]) => ({
      type: 'line',
      data,
      color: tint,
      z: prominent ? 4 : 3,
      symbol: 'circle',
      showSymbol: ends.length <= 12,
      silent: true,
      emphasis: { disabled: true },
      lineStyle: { type, width: prominent ? width : 1, opacity: prominent ? 1 : 0.6 },
    }));
}

const DECORATION = { silent: true, tooltip: { show: false } };

const sliceBars = (chart, ends) => ({
  ...DECORATION,
  type: 'bar',
  color: colour('others'),
  barMaxWidth: 24,
  data: ends.map((end, i) => [(end - chart.step / 2) * 1000, chart.lines[0].slices[i]]),
});

// A series and not a mark line, so that the axis always reaches it.
const thresholdLine = (chart, ends) => ({
  ...DECORATION,
  type: 'line',
  color: colour('bad'),
  z: 5,
  symbol: 'none',
  lineStyle: { type: 'dashed', width: 1.2 },
  data: [chart.first, ends.at(-1)].map((time) => [time * 1000, chart.threshold]),
});

const markDots = ({ tone, shape, symbol, points }, size) => ({
  ...DECORATION,
  type: 'scatter',
  z: 6,
  symbol,
  symbolSize: size,
  large: points.length > 2000,
  itemStyle: shape === 'ring'
    ? { color: colour('card'), borderColor: colour(tone), borderWidth: 1.8, opacity: 1 }
    : { color: colour(tone), opacity: 1 },
  data: points.map((mark) => [mark.end * 1000, mark.score]),
});

function windowTip(shape, chart, end, closedUntil, tintOf) {
  const i = Math.round((end - chart.first) / chart.step) - 1;
  const statuses = new Map(chart.marks.filter((mark) => mark.end === end).map((mark) => [mark.area, mark.status]));
  const highest = chart.lines
    .filter((line) => line.windows[i] != null)
    .sort((a, b) => b.windows[i] - a.windows[i])
    .slice(0, MOST_IN_TOOLTIP);
  return tip(
    words.windowName(end - chart.span * chart.step, end) + (end > closedUntil ? ', still open' : ''),
    ['window', `last ${chart.slice}`],
    highest.map(({ area, windows, slices }) => [
      words.areaName(shape, area) + (statuses.has(area) ? ` (${statuses.get(area)})` : ''),
      tintOf(area),
      words.figure(chart.score, windows[i]),
      words.figure(chart.score, slices[i]),
    ]));
}
