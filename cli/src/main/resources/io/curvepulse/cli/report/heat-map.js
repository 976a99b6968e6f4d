// The chart of the curves over time, with its changes marked.

const ZOOM_BAR = {
  show: true,
  height: 12,
  bottom: 9,
  handleIcon: 'circle',
  handleSize: 16,
  showDataShadow: false,
  showDetail: false,
  brushSelect: false,
};

function cellSeries(detail, colours) {
  const { edges } = detail.coverage;
  const { rows } = detail.heatMap;
  const renderItem = ({ coordSys: { x, y, width, height } }, api) => {
    const [left, right] = [edges[0], edges.at(-1)].map((time) => api.coord([time, 0])[0]);
    const timeAt = (share) => edges[0] + ((x + share * width - left) / (right - left)) * (edges.at(-1) - edges[0]);
    const positionAt = (share) => rows[0] + share * (rows.at(-1) - rows[0]);
    const [across, down] = [width, height].map((size) => Math.max(1, Math.round(size * devicePixelRatio)));
    const image = paintCells(detail, colours, across, down, timeAt, positionAt);
    return { type: 'image', z2: 0, style: { image, x, y, width, height }, emphasisDisabled: true };
  };
  return { id: 'cells', type: 'custom', renderItem, data: [[edges[0], rows[0] * PERIOD.units]] };
}

/** A numbered flag for each change. One that would cover a more important one is a dot, until a zoom makes room. */
function flagSeries(changes, chosen) {
  const weight = (change) => (change === chosen ? 3 : { confirmed: 2, suspected: 1, retracted: 0 }[change.status]);
  const byImportance = [...changes].sort((a, b) => weight(b) - weight(a) || strength(b) - strength(a) || 0);

  const renderItem = ({ dataIndex, context, coordSys: { x, y, width, height } }, api) => {
    const xOf = (change) => api.coord([change.time, 0])[0];
    context.flagged ??= byImportance.reduce(
      (flagged, change) =>
        flagged.some((other) => Math.abs(xOf(other) - xOf(change)) < 21) ? flagged : [...flagged, change],
      [],
    );
    const change = changes[dataIndex];
    const at = xOf(change);
    const isChosen = change === chosen;
    const isConfirmed = change.status === 'confirmed';
    const inView = at >= x && at <= x + width;
    const hasFlag = inView && context.flagged.includes(change);
    const hasStem = hasFlag && (isChosen || (change.status !== 'retracted' && context.flagged.length <= width / 60));

    const stem = (stroke, lineWidth) => ({
      type: 'line',
      z2: 1,
      ignore: !hasStem,
      silent: true,
      shape: { x1: at, x2: at, y1: y - 6, y2: y + height },
      style: { stroke, lineWidth, lineDash: isConfirmed ? [] : [4, 3] },
    });
    const disc = {
      type: 'circle',
      z2: 2,
      ignore: !inView,
      shape: hasFlag ? { cx: at, cy: y - 16, r: isChosen ? 11 : 9 } : { cx: at, cy: y - 3, r: 2.5 },
      style: {
        fill: { confirmed: COLOUR.confirmed, suspected: '#f5c451', retracted: 'white' }[change.status],
        stroke: isChosen ? COLOUR.ink : isConfirmed ? 'white' : COLOUR.retracted,
        lineWidth: isChosen ? 2 : 1,
      },
    };
    const style = { x: at, y: y - 15, align: 'center', verticalAlign: 'middle', fontSize: 10, fontWeight: 'bold' };
    const label = {
      type: 'text',
      z2: 3,
      ignore: !hasFlag,
      style: { ...style, text: String(dataIndex + 1), fill: isConfirmed ? 'white' : COLOUR.ink },
    };
    const stems = [stem('white', isChosen ? 4 : 2.5), stem(COLOUR.ink, isChosen ? 2 : 1)];
    return { type: 'group', children: [...stems, disc, label] };
  };
  return { id: 'flags', type: 'custom', z: 5, renderItem, data: changes.map((change) => [change.time, 0]) };
}

function colourKey({ stops, low, high }, isDifference) {
  const end = (value) => (isDifference && value > 0 ? '+' : '') + level(value, high - low);
  return [
    end(low),
    el('span.ramp', { style: `background: linear-gradient(to right, ${stops})` }),
    end(high),
    el('span.swatch', { style: `background: ${COLOUR.blank}` }),
    'no data',
    el('span.hint', 'Drag the bar’s ends to zoom'),
  ];
}

/** Draws the heat map into `parent`, and returns a function that marks a change as the chosen one. */
function drawHeatMap(parent, charts, detail, choose) {
  const { coverage, heatMap, changes } = detail;
  const usual = usualCells(detail);
  const differences = heatMap.cells.map((value, i) => (isNumber(value) ? value - usual[i] : NaN));
  const views = {
    values: colouring(heatMap.cells, VIRIDIS, false),
    difference: colouring(differences, BLUE_TO_RED, true),
  };
  const canvas = el('div.chart.tall', { role: 'img', 'aria-label': 'Heat map of the curves over time' });
  const key = el('div.key');
  const explanation = el('p.quiet');
  const buttons = Object.entries({ values: 'Values', difference: 'Against usual' }).map(([view, title]) =>
    el('button', { 'data-view': view, onclick: () => show(view) }, title),
  );
  const title = el('div', el('h3', `Every ${overview.period}, by ${PERIOD.within}`), explanation);
  parent.append(el('figure.heat-map', el('figcaption.bar.spread', title, el('div.switch', buttons)), canvas, key));

  let pointer = [0, 0];
  canvas.addEventListener('mousemove', (event) => (pointer = [event.offsetX, event.offsetY]), true);
  canvas.addEventListener('pointerdown', (event) => (pointer = [event.offsetX, event.offsetY]), true);
  const formatter = ({ seriesId, dataIndex }) => {
    if (seriesId === 'flags') {
      const change = changes[dataIndex];
      return tip(`${date(change.time)}, ${change.status}`, [change.summary, '']);
    }
    const [time, units] = chart.convertFromPixel('grid', pointer);
    const [column, row] = [indexIn(coverage.edges, time), indexIn(heatMap.rows, units / PERIOD.units)];
    const cell = column * (heatMap.rows.length - 1) + row;
    const value = heatMap.cells[cell];
    return tip(
      `${columnDates(coverage, column)}, ${clock(heatMap.rows[row])} to ${clock(heatMap.rows[row + 1])}`,
      ['Value', isNumber(value) ? exact(value) : 'no data'],
      ['Usual', exact(usual[cell])],
    );
  };
  const chart = charts.drawOnTime(canvas, coverage, {
    grid: { ...MARGINS, top: 30, bottom: 30 },
    yAxis: { ...clockAxis(heatMap.rows[0], heatMap.rows.at(-1), 8), inverse: true },
    tooltip: { trigger: 'item', formatter },
    dataZoom: ZOOM_BAR,
  });
  chart.on('click', ({ seriesId, dataIndex }) => seriesId === 'flags' && choose(changes[dataIndex]));

  function show(view) {
    const isDifference = view === 'difference';
    buttons.forEach((button) => button.setAttribute('aria-pressed', button.dataset.view === view));
    explanation.textContent =
      (isDifference ? 'Red is above what was usual at that time, blue below.' : 'Brighter is higher.') +
      (changes.length ? ' Numbers mark changes.' : '');
    key.replaceChildren(...colourKey(views[view], isDifference));
    chart.setOption({ series: [cellSeries(detail, views[view])] });
  }

  // A change that is small beside the shape of the curve shows only once that shape is taken away.
  const main = mainChange(changes);
  show(
    main && Math.abs(main.movedMost.change) < 0.33 * (views.values.high - views.values.low) ? 'difference' : 'values',
  );
  return (chosen) => chart.setOption({ series: [flagSeries(changes, chosen)] });
}
