// One series: what changed, then the evidence.

const packedDetails = document.querySelectorAll('.detail-data');
let seriesCharts = new Charts();
let openRow = null;

function unpack(index) {
  const bytes = Uint8Array.from(atob(packedDetails[index].textContent), (c) => c.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

function story(row) {
  const confirmed = row.changes.filter((change) => change.status === 'confirmed').length;
  const main = row.main;
  if (main) {
    const what = `${onDate(main.time)}: ${main.summary}`.replace(/\.?$/, '.');
    if (main.status === 'suspected') return `A change is suspected, and not yet confirmed, ${what}`;
    return confirmed > 1 ? `Changed ${times(confirmed)}. The largest change began ${what}` : `Changed ${what}`;
  }
  if (!row.curves) return row.rejected ? 'All of its input was rejected.' : 'It has no curves.';
  if (row.state === 'unwatched')
    return 'It has input but no statistics: the job has not reached it, or they have expired.';
  if (row.warming) return `With ${plural(row.curves, 'curve')}, it has too little history to raise an alert.`;
  return `No change found in ${plural(row.curves, overview.period)}, ${dates(row.first, row.last)}.`;
}

/** Means of neighbouring points, where there are so many that their noise would hide the two curves. */
function thinned(values) {
  const size = Math.ceil(values.length / (overview.period === 'year' ? 53 : 168));
  return Array.from({ length: Math.ceil(values.length / size) }, (_, i) => {
    const group = values.slice(i * size, (i + 1) * size).filter(isNumber);
    return sum(group) / group.length;
  });
}

function meansOption(change) {
  const [grid, before, after] = [change.grid, change.before, change.after].map(thinned);
  const points = (values) => values.map((value, i) => [grid[i] * PERIOD.units, isNumber(value) ? value : null]);
  const end = Math.min(1, grid.length > 1 ? 2 * grid.at(-1) - grid.at(-2) : 1);
  const { from, to } = change.movedMost;
  const spans =
    to < from
      ? [
          [change.grid[0], to],
          [from, end],
        ]
      : [[from, to]];
  const [low, high] = quantiles([...before, ...after], 0, 1);
  const single = grid.length === 1 ? { showSymbol: true, symbolSize: 8 } : {};
  return {
    xAxis: clockAxis(change.grid[0], end, 4),
    // A fitted curve that dips just under zero must not add a whole band of negative values.
    yAxis: valueAxis(low < 0 && -low < 0.05 * high ? { min: low, axisLabel: { showMinLabel: false } } : {}),
    legend: legend('Before', 'After'),
    tooltip: {
      formatter: ([{ dataIndex: i }]) =>
        tip(clock(grid[i]), ['Before', level(before[i], high - low)], ['After', level(after[i], high - low)]),
    },
    series: [
      { ...line('Before', points(before), COLOUR.blue, { width: 2, type: [5, 3] }), ...single },
      {
        ...line('After', points(after), COLOUR.confirmed, { width: 2.5 }),
        ...single,
        markArea: shading(
          spans.map((span) => span.map((position) => position * PERIOD.units)),
          'rgba(230, 159, 0, 0.16)',
        ),
      },
    ],
  };
}

/** Draws the mean curves into `parent`, and returns a function that turns them to another change. */
function drawMeans(parent, changes) {
  const canvas = figure(parent, '', '', 'tall');
  canvas.setAttribute('aria-label', 'The mean curves before and after the change');
  const chart = seriesCharts.draw(canvas, {});
  return (change) => {
    const title = `Mean ${overview.period} before and after ${date(change.time)}`;
    const explanation = `Change ${changes.indexOf(change) + 1}. Shaded: the part that moved most.`;
    canvas.previousSibling.replaceWith(caption(title, explanation));
    chart.setOption(meansOption(change));
  };
}

function changeTable(changes, hasDetail, choose) {
  const live = !overview.lookBack;
  const alerted = (change) =>
    date(change.raised) + (change.decided > change.raised ? `, ${change.status} ${date(change.decided)}` : '');
  const columns = [
    {
      title: 'No.',
      cell: (_, index) => el(choose ? 'button.name' : 'span', { style: 'min-width: 0' }, String(index + 1)),
    },
    { title: 'Began', style: 'date', cell: (change) => date(change.time) },
    hasDetail && { title: 'Likely range', style: 'wide-only', cell: (change) => dates(change.earliest, change.latest) },
    live && { title: 'Status', cell: (change) => el(`span.state.${change.status}`, change.status) },
    live && hasDetail && { title: 'Alerted', style: 'wide-only', cell: alerted },
    { title: 'What moved most', cell: (change) => change.summary },
    { title: 'Size (× noise)', style: 'number.roomy-only', cell: (change) => number(change.distance, 2) },
    hasDetail && { title: 'RMS size', style: 'number.wide-only', cell: (change) => number(change.size) },
    hasDetail && { title: 'p-value', style: 'number.wide-only', cell: (change) => chance(change.pValue) },
  ];
  return table(columns.filter(Boolean), changes, choose);
}

/** Says so where the input topic has lost curves that the statistics still tell of. */
function expiredNote({ coverage, heatMap }) {
  if (!coverage) return '';
  if (!heatMap) return el('p.note', 'The input no longer holds this series’ curves, so there is no heat map.');
  const firstHeld = Math.floor(heatMap.cells.findIndex(isNumber) / (heatMap.rows.length - 1));
  const lost = firstHeld > coverage.curves.findIndex(Boolean);
  return lost ? el('p.note', `The input no longer holds the curves before ${date(coverage.edges[firstHeld])}.`) : '';
}

function drawChanges(section, detail) {
  const { changes } = detail;
  const listeners = [];
  const choose = (change) => listeners.forEach((listener) => listener(change));
  const pair = section.appendChild(el('div.pair.lopsided'));
  if (detail.heatMap) listeners.push(drawHeatMap(pair, seriesCharts, detail, choose));
  pair.before(expiredNote(detail));
  if (!changes.length) return;

  listeners.push(drawMeans(pair, changes));
  const list = section.appendChild(changeTable(changes, true, choose));
  listeners.push((chosen) =>
    list.querySelectorAll('tbody tr').forEach((row, index) => {
      row.setAttribute('aria-current', changes[index] === chosen);
      const top = row.offsetTop - list.scrollTop;
      if (changes[index] === chosen && (top < 30 || top > list.clientHeight - 30)) list.scrollTop = row.offsetTop - 120;
    }),
  );
  choose(mainChange(changes));
}

async function openSeries(row) {
  openRow = row;
  const detail = row.index < overview.withDetail ? await unpack(row.index) : null;
  if (openRow !== row) return;

  seriesCharts.dispose();
  seriesCharts = new Charts();
  const article = byId('series');
  article.replaceChildren();
  const section = card(article, el('span', el('span.kind', 'Series '), el('bdi', row.name)));
  section.append(el('p.lead', story(row), row.silent && ` Silent since ${date(row.last)}.`));
  if (!detail) {
    if (row.changes.length) section.append(changeTable(row.changes, false));
    section.append(
      el(
        'p.note',
        `This file has charts for ${count(overview.withDetail)} of ${count(overview.series.length)} series. `,
        'For this one’s, run the same command again with ',
        el('code', `--detail=${shellWord(row.name)}`),
      ),
    );
    return;
  }
  drawChanges(section, detail);
  if (detail.rolling?.statistic.some(isNumber)) drawRolling(article, seriesCharts, detail);
  if (isNumber(detail.lookBack?.statistic)) drawLookBack(article, seriesCharts, detail, row.curves);
  drawGaps(article, seriesCharts, detail);
}
