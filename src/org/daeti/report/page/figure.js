// The frame that all figures share. Each is one SVG with its legend inside and its styles as
// attributes, so that a saved file looks as it does on the page.

const WIDTH = 1000;
const INK = '#1c2430';
const PNG_SCALE = 3;

const digits = (value, count = 4) => String(Number(value.toPrecision(count))).replace('-', '−');
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** Adds a card with a title, save buttons, an empty SVG and a caption. */
function addFigure(parent, block) {
  const card = parent.append('figure').attr('class', 'card');
  const bar = card.append('div').attr('class', 'bar');
  const name = `Figure ${document.querySelectorAll('figure').length}`;
  bar.append('h3').text(`${name}. ${block.title}`);
  const svg = card.append('svg')
    .attr('role', 'img').attr('aria-label', block.title)
    .attr('font-family', 'Helvetica, Arial, sans-serif').attr('font-size', 13).attr('fill', INK);
  const readout = card.append('span').attr('class', 'readout');
  card.append('figcaption').text(block.caption);

  const file = `${name} ${block.title}`.toLowerCase().replace(/[^a-z0-9]+/g, '-').slice(0, 80);
  bar.append('button').text('Save SVG').on('click', () => download(`${file}.svg`, svgBlob(svg.node())));
  bar.append('button').text('Save PNG').on('click', async () => download(`${file}.png`, await pngBlob(svg.node())));
  return {card, svg, readout};
}

function setHeight(svg, height) {
  svg.attr('viewBox', `0 0 ${WIDTH} ${Math.ceil(height)}`);
}

function addText(parent, x, y, text, anchor = 'middle') {
  return parent.append('text').attr('x', x).attr('y', y).attr('text-anchor', anchor).text(text);
}

/** Draws a d3 axis in the figure's own font and ink. */
function addAxis(parent, axis) {
  const group = parent.append('g').call(axis.tickSizeOuter(0).tickSizeInner(4))
    .attr('font-family', null).attr('font-size', 12);
  group.selectAll('text').attr('fill', INK);
  group.selectAll('line, path').attr('stroke', INK);
  return group;
}

function addAxisLabels(parent, x, y, width, height, left) {
  addText(parent, width / 2, height + 37, x.label);
  addText(parent, -height / 2, 14 - left, y.label).attr('transform', 'rotate(-90)');
}

function svgText(svg) {
  const copy = d3.select(svg.cloneNode(true))
    .attr('width', svg.viewBox.baseVal.width).attr('height', svg.viewBox.baseVal.height);
  copy.selectAll('.screen-only').remove();
  // XML has no way to hold control characters, which a user's names may.
  return new XMLSerializer().serializeToString(copy.node()).replace(/[\x00-\x08\x0b\x0c\x0e-\x1f]/g, ' ');
}

function svgBlob(svg) {
  return new Blob([svgText(svg)], {type: 'image/svg+xml'});
}

async function pngBlob(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svgText(svg))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  const context = canvas.getContext('2d');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function download(name, blob) {
  const url = URL.createObjectURL(blob);
  d3.create('a').attr('href', url).attr('download', name).node().click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}
