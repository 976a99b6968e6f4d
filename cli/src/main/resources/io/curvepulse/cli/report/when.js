// Many series that change together have one cause, which no single page of the table shows.

/** The longest run of the sorted times that fits in `span`. */
function densest(times, span) {
  let [best, from] = [[0, 0], 0];
  times.forEach((time, to) => {
    while (time - times[from] > span) from++;
    if (to + 1 - from > best[1] - best[0]) best = [from, to + 1];
  });
  return times.slice(...best);
}

function drawWhen() {
  const largest = rows.flatMap((row) => row.main ?? []);
  const others = rows.flatMap((row) => row.standing.filter((change) => change !== row.main));
  if (!largest.length) return;

  const together = densest(
    largest.map(({ time }) => time).sort((a, b) => a - b),
    14 * PERIOD.millis,
  );
  if (together.length > Math.max(2, largest.length / 4)) {
    const when = dates(together[0], together.at(-1));
    byId('busiest').textContent = `· ${count(together.length)} series had their largest change together: ${when}`;
  }

  const step = PERIOD.millis * Math.ceil((lastTime - firstTime + 1) / PERIOD.millis / (innerWidth < 600 ? 50 : 110));
  const length = Math.floor((lastTime - firstTime) / step) + 1;
  const bars = (name, changes, colour) => {
    const data = Array.from({ length }, (_, i) => [firstTime + (i + 0.5) * step, 0]);
    changes.forEach(({ time }) => data[Math.max(0, Math.floor((time - firstTime) / step))][1]++);
    return { type: 'bar', name, data, stack: 'all', itemStyle: { color: colour }, barCategoryGap: '15%' };
  };
  const formatter = (points) => {
    // Years differ in length, so one is named by its middle.
    const start = points[0].data[0] - step / 2 + (overview.period === 'year' ? PERIOD.millis / 2 : 0);
    const counts = points.map(({ seriesName, data }) => [seriesName, count(data[1])]);
    return tip(dates(start, start + step - PERIOD.millis), ...counts);
  };
  byId('when').hidden = false;
  new Charts().draw(byId('when-chart'), {
    grid: { ...MARGINS, top: 22, bottom: 4 },
    xAxis: timeAxis(firstTime, firstTime + length * step),
    yAxis: valueAxis({ scale: false, minInterval: 1, splitNumber: 2 }),
    legend: { ...legend('A series’ largest', 'Others'), itemStyle: {}, itemWidth: 10, itemHeight: 10 },
    tooltip: { formatter },
    series: [bars('A series’ largest', largest, COLOUR.confirmed), bars('Others', others, '#e8bd9f')],
  });
}
