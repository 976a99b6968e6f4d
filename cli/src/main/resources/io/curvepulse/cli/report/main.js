// The head of the page, and the start.

function verdict() {
  const changed = rows.filter((row) => row.confirmed).length;
  const suspected = rows.filter((row) => row.state === 'suspected').length;
  if (!rows.some((row) => row.first !== null)) return 'No curves to report on';
  if (rows.length === 1 && changed) {
    const [{ confirmed, standing }] = rows;
    const first = standing.find((change) => change.status === 'confirmed');
    return confirmed === 1 ? `The series changed ${onDate(first.time)}` : `The series changed ${times(confirmed)}`;
  }
  if (changed) {
    return (
      `${count(changed)} of ${count(rows.length)} series changed` +
      (suspected ? `, ${count(suspected)} more suspected` : '')
    );
  }
  if (suspected) return `A change is suspected in ${count(suspected)} of ${count(rows.length)} series`;
  if (rows.every((row) => row.state !== 'steady')) return 'Too little history to tell yet';
  return rows.length === 1 ? 'No change found' : `No change found in ${count(rows.length)} series`;
}

function drawHead() {
  const total = (field) => sum(rows.map((row) => row[field]));
  const unnamed = sum(Object.values(overview.unnamed.counts));
  const silent = rows.filter((row) => row.silent).length;
  document.title = `${verdict()} · ${overview.source}`;
  byId('source').textContent = overview.source;
  byId('verdict').textContent = verdict();
  byId('facts').textContent = [
    firstTime !== undefined && dates(firstTime, lastTime),
    `${plural(total('curves'), 'curve')} of one ${overview.period}`,
    total('rejected') + unnamed > 0 && `${count(total('rejected') + unnamed)} rejected`,
    silent > 0 && `${count(silent)} series silent`,
    `${overview.method} method`,
    overview.transform !== 'none' && `${overview.transform} transform`,
    `times in ${overview.zone}`,
  ]
    .filter(Boolean)
    .join(' · ');
  byId('notes').append(...overview.notes.map((note) => el('p.note', note)));
  if (unnamed) drawRejected(card(byId('unnamed'), 'Rejected input that named no series'), overview.unnamed);
}

async function openLinkedSeries() {
  const name = new URLSearchParams(location.hash.slice(1)).get('series');
  const row = rows.find((one) => one.name === name) ?? rows[0];
  if (!row) return;
  await openSeries(row);
  showPage(Math.max(0, Math.floor(view.found.indexOf(row) / PAGE_ROWS)));
}

drawHead();
drawOverview();
addEventListener('hashchange', openLinkedSeries);
openLinkedSeries();
