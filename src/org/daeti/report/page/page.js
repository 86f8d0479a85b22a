// Builds the document from the data: see Page.java and Block.java. All text is set with text(),
// never as markup.

const DRAWERS = {
  Alert: (parent, {text}) => parent.append('p').attr('class', 'alert').text(text),
  Listing: (parent, {title, text}) => {
    const details = parent.append('details').attr('class', 'card');
    details.append('summary').text(title);
    details.append('pre').text(text);
  },
  Rows: drawRows,
  Charts: drawCharts,
  Maps: drawMaps,
  Film: drawFilm,
  Stills: drawStills,
};

/** A view is written out where it first occurs, and as its number after that. */
function readPage() {
  const views = new Map();
  return JSON.parse(document.getElementById('data').textContent, (key, value) => {
    if (value?.viewId) views.set(value.viewId, value);
    return key === 'views' ? value.map((view) => views.get(view) ?? view) : value;
  });
}

function drawHeader({title, description, version, facts, sections}) {
  document.title = `${title} · daeti report`;
  const header = d3.select('header');
  header.append('h1').text(title);
  if (description) header.append('p').text(description);
  const items = header.append('dl').selectAll('div').data(facts).join('div');
  items.append('dt').text((fact) => fact.name);
  items.append('dd').text((fact) => fact.value);
  d3.select('nav').selectAll('a').data(sections).join('a').attr('href', (s) => `#${anchor(s)}`).text((s) => s.title);
  d3.select('footer').text(`Simulated with daeti ${version}. Drag over a chart to zoom in and click it to zoom out; ` +
    'click a legend entry to hide its series, and a heading to sort a table. The tables beside this file hold every value in full.');
}

const anchor = (section) => section.title.toLowerCase().replaceAll(' ', '-');

const page = readPage();
drawHeader(page);
for (const section of page.sections) {
  const element = d3.select('main').append('section').attr('id', anchor(section));
  element.append('h2').text(section.title);
  for (const block of section.blocks) {
    try {
      await DRAWERS[block.type](element, block, section);
    } catch (fault) {
      console.error(fault);
      DRAWERS.Alert(element, {text: `This browser could not draw "${block.title}": ${fault}`});
    }
  }
}
d3.select('footer').append('button').attr('class', 'save-copy').text('Save a copy without scripts')
  .on('click', async () => download('report-copy.html', await copyWithoutScripts()));
document.body.dataset.drawn = 'true';
