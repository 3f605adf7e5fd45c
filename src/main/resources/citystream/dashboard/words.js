// Numbers, times and column names in words. Times are seconds on the source's wall clock, which
// is why they are read as UTC: the browser's zone must not shift them.

export const DAY = 86400;

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const PLAIN = new Intl.NumberFormat('en-US', { maximumFractionDigits: 2 });
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 2 });

// Only the names that would read badly when spelled out.
const LABELS = new Map([
  ['difference', 'Net outflow'],
  ['count', 'Reports'],
  ['count_arrest', 'With arrest'],
  ['percentage_monitored_by_fbi', 'Monitored share'],
  ['count_monitored_by_fbi', 'Monitored by the FBI'],
  ['total_departure_delay', 'Departure delay (min)'],
  ['total_arrival_delay', 'Arrival delay (min)'],
]);

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const number = (value) => PLAIN.format(value);
export const compact = (value) => COMPACT.format(value);
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`;
export const unit = (column) => (column.startsWith('percentage') ? '%' : '');
export function figure(column, value) {
  if (value == null) return '–';
  return unit(column) ? value.toFixed(2) + unit(column) : number(value);
}

export const label = (column) =>
  LABELS.get(column) ?? capital(column.replace(/^(num|total|count)_/, '').replaceAll('_', ' '));

/** A bare number does not say what it numbers. */
export const areaName = (shape, area) => (/^\d+$/.test(area) ? `${label(shape.keys.at(-1))} ${area}` : area);
export const byName = new Intl.Collator('en', { numeric: true }).compare;

const dateOf = (time) => new Date(time * 1000);
export const isoDate = (time) => dateOf(time).toISOString().split('T')[0];
export const hour = (time) => dateOf(time).toISOString().split('T')[1].slice(0, 5);
export const month = (time) => `${MONTHS[dateOf(time).getUTCMonth()]} ${dateOf(time).getUTCFullYear()}`;
export const day = (time) => `${dateOf(time).getUTCDate()} ${month(time)}`;
export const dayOfYear = (time) => day(time).replace(/ \S+$/, '');
export const moment = (time) => `${dayOfYear(time)} ${hour(time)}`;

export function nextPeriod(period, start) {
  const date = dateOf(start);
  return period === 'month' ? date.setUTCMonth(date.getUTCMonth() + 1) / 1000 : start + DAY;
}

/** The word joiner keeps a narrow table from breaking the line at the dash. */
export function windowName(start, end) {
  if (start % DAY !== 0 || end % DAY !== 0) {
    return `${day(start)} ${hour(start)}–\u2060${end - start < DAY ? hour(end) : moment(end)}`;
  }
  return end - start === DAY ? day(start) : `${dayOfYear(start)} – ${day(end - 1)}`;
}

export function age(seconds) {
  const [size, name] = [[DAY, 'day'], [3600, 'hour'], [60, 'minute']].find(([s]) => seconds >= s) ?? [1, 'second'];
  return count(Math.floor(seconds / size), name);
}
