// The charts that say why: the rolling monitor and the paper's look back.

/** The paper's test rejects where |T| is above this, at the 5% level. */
const TEST_THRESHOLD = 1.96;
const DASHED = { type: [5, 3], width: 1.25 };

function figure(parent, title, explanation, style = '') {
  const canvas = el(`div.chart.${style}`, { role: 'img', 'aria-label': title });
  parent.append(el('figure', caption(title, explanation), canvas));
  return canvas;
}

function card(parent, title) {
  const section = el('section.card', el('h2', title));
  parent.append(section);
  return section;
}

const pairIn = (parent) => parent.appendChild(el('div.pair'));
const flat = ({ edges }, value) => [edges[0], edges.at(-1)].map((time) => [time, value]);

/** An axis for values with rare, huge peaks: linear near zero and logarithmic beyond, so the threshold stays visible. */
function compressed(values) {
  const squeeze = (value) =>
    isNumber(value)
      ? Math.sign(value) * Math.log10(Math.max(1, Math.abs(value)) * 10) * Math.min(1, Math.abs(value))
      : value;
  const [least, most] = quantiles(values, 0, 1);
  if (!(Math.max(-least, most) > 50)) return { squeeze: (value) => value, axis: valueAxis({ scale: false }) };
  const formatter = (tick) => number(tick === 0 ? 0 : Math.sign(tick) * 10 ** (Math.abs(tick) - 1));
  return { squeeze, axis: valueAxis({ scale: false, minInterval: 1, axisLabel: { formatter } }) };
}

function drawRolling(parent, charts, { coverage, rolling, changes }) {
  const pair = pairIn(card(parent, 'What the monitor saw'));
  const { edges } = coverage;
  const warming = runs(rolling.warming.length, (i) => rolling.warming[i]).map(([from, to]) => [
    edges[from],
    edges[to + 1],
  ]);
  const draw = (title, explanation, name, values, thresholds) => {
    const { squeeze, axis } = compressed(values);
    charts.drawOnTime(figure(pair, title, explanation), coverage, {
      yAxis: axis,
      legend: legend(name, 'Threshold'),
      tooltip: columnTooltip(coverage, [name, values], ['Threshold', thresholds]),
      series: [
        {
          ...line(name, alongTime(coverage, values.map(squeeze)), COLOUR.blue),
          markLine: uprights(changes),
          markArea: shading(warming, 'rgba(139, 148, 160, 0.15)', 'warming'),
        },
        line('Threshold', alongTime(coverage, thresholds.map(squeeze)), COLOUR.ink, DASHED),
      ],
    });
  };

  const isPaper = overview.method === 'paper';
  if (rolling.score.some(isNumber) && !isPaper) {
    draw(
      'Alert score',
      'A change is suspected when the score passes its threshold.',
      'Score',
      rolling.score,
      rolling.threshold,
    );
  }
  draw(
    'Rolling test statistic T₂ₙ',
    `The paper’s test on the last ${plural(overview.window, overview.period)}, at the 5% level. ` +
      (isPaper ? 'An alert also needs a dip of Sₙ.' : 'Alone it raises no alert.'),
    'T₂ₙ',
    rolling.statistic,
    rolling.statistic.map(() => TEST_THRESHOLD),
  );
}

function drawLookBack(parent, charts, { coverage, lookBack }, curves) {
  const whole = lookBack.n >= curves ? 'the whole series' : `the latest ${plural(lookBack.n, 'curve')}`;
  const section = card(parent, `Looking back over ${whole}`);
  const found = plural(lookBack.segments.length - 1, 'change');
  const p = chance(lookBack.pValue);
  section.append(
    el(
      'p.quiet',
      `T₂ₙ = ${number(lookBack.statistic)}, p ${p.startsWith('<') ? p : '= ' + p}, `,
      `dimension ${lookBack.dimension}, ${found}. `,
      !overview.lookBack && 'Hindsight may differ from the alerts, which knew only the past.',
    ),
  );
  const pair = pairIn(section);
  const marks = lookBack.segments.slice(1).map(({ from }) => ({ time: from, status: 'confirmed' }));
  const levels = lookBack.segments.flatMap(({ from, to, mean }) => [
    [from, mean],
    [to, mean],
    [to, null],
  ]);

  if (lookBack.projection.some(isNumber)) {
    const explanation = `Each ${overview.period} as one number, along the direction in which the mean moves most.`;
    charts.drawOnTime(figure(pair, 'ADS projection', explanation), coverage, {
      yAxis: valueAxis(),
      legend: legend('Projection', 'Segment mean'),
      tooltip: columnTooltip(coverage, ['Projection', lookBack.projection]),
      series: [
        line('Projection', alongTime(coverage, lookBack.projection), '#6fa8cf', { width: 1 }),
        { ...line('Segment mean', levels, COLOUR.confirmed, { width: 2.5 }), markLine: uprights(marks) },
      ],
    });
  }
  if (lookBack.pulse.some(isNumber)) {
    const explanation =
      overview.method === 'paper'
        ? 'A dip below the threshold is a change. Peaks above 2 are cut off.'
        : 'A dip below the threshold is a candidate; those that also pass the calibrated test are marked.';
    charts.drawOnTime(figure(pair, 'MPULSE statistic Sₙ', explanation), coverage, {
      yAxis: valueAxis({ min: 0, max: 2 }),
      legend: legend('Sₙ', 'Threshold'),
      tooltip: columnTooltip(coverage, ['Sₙ', lookBack.pulse]),
      series: [
        { ...line('Sₙ', alongTime(coverage, lookBack.pulse), '#6fa8cf', { width: 1 }), markLine: uprights(marks) },
        line('Threshold', flat(coverage, lookBack.pulseThreshold), COLOUR.ink, DASHED),
      ],
    });
  }
}
