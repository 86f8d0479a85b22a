// A copy of the drawn page that holds no script: for a journal's supplement, a repository, or any
// other place that will not run one. A card that shows only a part of its data at a time has a
// function `fillCopy`, which is given the card's copy.

const COPY_QUALITY = 0.9;

async function copyWithoutScripts() {
  const copy = d3.select(document.documentElement.cloneNode(true));
  const copiedCards = copy.selectAll('.card').nodes();
  for (const [i, card] of d3.selectAll('.card').nodes().entries()) {
    await card.fillCopy?.(d3.select(copiedCards[i]));
  }
  copy.selectAll('script, noscript, button, input, select, .readout, .screen-only').remove();
  for (const image of copy.selectAll('image').nodes()) {
    d3.select(image).attr('xlink:href', await compressed(image.href.baseVal));
  }
  copy.selectAll('th').attr('title', null);
  copy.select('body').classed('copy', true);
  copy.select('footer').text(`Simulated with daeti ${page.version}. This copy has no scripts; ` +
    'report.html in the output folder can be zoomed and searched, and saves figures without loss.');
  return new Blob([`<!DOCTYPE html>\n${copy.node().outerHTML}\n`], {type: 'text/html'});
}

/** As PNG, the maps of one study can take ten megabytes. A browser without WebP keeps to PNG. */
async function compressed(address) {
  const image = new Image();
  image.src = address;
  await image.decode();
  const canvas = d3.create('canvas').attr('width', image.width).attr('height', image.height).node();
  canvas.getContext('2d', {willReadFrequently: true}).drawImage(image, 0, 0);
  return canvas.toDataURL('image/webp', COPY_QUALITY);
}
