// What both charts share. No text from the data is handed to ECharts: legends and tooltips are
// nodes of the page.
import { linkTo } from './choice.js';
import { byId, element, swatch, table } from './dom.js';
import { areaName, compact } from './words.js';

export const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();

let coloured = [];

/**
 * Has a colour for the chosen area, then for those with the most anomalies, then for the largest,
 * and none for the rest. An area keeps its colour for as long as it stays among them.
 */
export function colourAreas({ totals, anomalies }, chosenArea) {
  const palette = colour('areas').split(/\s+/);
  const sizes = Object.create(null);
  const alarms = Object.create(null);
  totals.forEach(({ area, measures }) => { sizes[area] = (sizes[area] ?? 0) + measures[0]; });
  anomalies?.newest.forEach(({ area }) => { alarms[area] = (alarms[area] ?? 0) + 1; });
  alarms[chosenArea] = Number.MAX_SAFE_INTEGER;
  const bySize = (a, b) => sizes[b] - sizes[a];
  const leaders = Object.keys(sizes)
    .sort((a, b) => (alarms[b] ?? 0) - (alarms[a] ?? 0) || bySize(a, b))
    .slice(0, palette.length)
    .sort(bySize);
  const newcomers = leaders.filter((area) => !coloured.includes(area));
  coloured = palette.map((_, i) => (leaders.includes(coloured[i]) ? coloured[i] : newcomers.shift()));
  return new Map(leaders.map((area) => [area, palette[coloured.indexOf(area)]]));
}

export const legendKey = (text, tint, shape) => element('span', {}, swatch(tint, shape), text);

export const areaKey = (shape, area, tint, chosen) =>
  element('a', { href: linkTo({ area: chosen ? '' : area }), title: chosen ? 'Show all' : 'Show only this' },
    swatch(tint), areaName(shape, area));

/** Each row is [name, colour, ...figures]. */
export const tip = (title, headings, rows) =>
  element('div', { class: 'tip' },
    element('strong', {}, title),
    table([[''], ...headings.map((heading) => [heading, 'number'])],
      rows.map(([name, tint, ...figures]) => [element('span', { class: 'name' }, swatch(tint), name), ...figures])));

export function draw(id, { xAxis, yAxis = {}, unit = '', pointer, tooltip, series }) {
  const text = { color: colour('soft'), fontSize: 11, fontFamily: getComputedStyle(document.body).fontFamily };
  const line = { lineStyle: { color: colour('line') } };
  chartIn(byId(id)).setOption({
    animation: false,
    useUTC: true,
    grid: { left: 4, right: 14, top: 14, bottom: 2, containLabel: true },
    xAxis: {
      ...xAxis,
      axisLine: { ...line, onZero: false },
      axisTick: { show: false },
      axisLabel: { ...text, hideOverlap: true, ...xAxis.axisLabel },
    },
    yAxis: { ...yAxis, splitLine: line, axisLabel: { ...text, formatter: (value) => compact(value) + unit } },
    tooltip: {
      trigger: 'axis',
      confine: true,
      transitionDuration: 0,
      textStyle: text,
      backgroundColor: colour('card'),
      borderColor: colour('line'),
      axisPointer: { type: pointer },
      formatter: ([point]) => tooltip(point),
    },
    series,
  }, { replaceMerge: ['series'] });
}

function chartIn(box) {
  let chart = echarts.getInstanceByDom(box);
  if (!chart) {
    chart = echarts.init(box, null, { locale: 'EN' });
    new ResizeObserver(() => box.clientWidth > 0 && chart.resize()).observe(box);
  }
  return chart;
}
