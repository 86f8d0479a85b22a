// Pictures of tissue: see View.java and Raster.java.

const PALETTES = {
  VIRIDIS: d3.interpolateViridis,
  PLASMA: d3.interpolatePlasma,
  DIVERGING: (share) => d3.interpolateRdBu(1 - share),
  // Without its black end, in which a resting heart would lose its shape.
  INFERNO: (share) => d3.interpolateInferno(0.12 + 0.88 * share),
};
const NO_VALUE = d3.rgb('#a9adb4');
const COLOUR_BAR_HEIGHT = 62;

/** A raster's values, NaN where it has none. */
async function decode({low, step, data}) {
  const packed = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const values = new Float64Array(planes.length / 2);
  for (let i = 0, code = 0; i < values.length; i++) {
    const folded = planes[i] | (planes[values.length + i] << 8);
    code += (folded >> 1) ^ -(folded & 1);
    values[i] = code ? low + (code - 1) * step : NaN;
  }
  return values;
}

/** The values in the scale's colours and the view's light, as the address of an image. */
async function paint(view, values, scale) {
  const light = await (view.decodedLight ??= decode(view.light));
  const ramp = d3.quantize(PALETTES[scale.palette], 256).map((colour) => d3.rgb(colour));
  const image = new ImageData(view.width, view.height);
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(light[i])) continue;
    const share = Math.min(1, Math.max(0, (values[i] - scale.min) / (scale.max - scale.min)));
    const colour = ramp[Math.round(255 * share)] ?? NO_VALUE;
    image.data[4 * i] = colour.r * light[i];
    image.data[4 * i + 1] = colour.g * light[i];
    image.data[4 * i + 2] = colour.b * light[i];
    image.data[4 * i + 3] = 255;
  }
  const canvas = d3.create('canvas').attr('width', view.width).attr('height', view.height).node();
  canvas.getContext('2d', {willReadFrequently: true}).putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/** A path, in pixels, through the multiples of the step. */
function isolines({width, height}, values, step) {
  const [low = 0, high = 0] = d3.extent(values);
  const at = (x, y) => (x >= 0 && x < width && y >= 0 && y < height ? values[Math.floor(y) * width + Math.floor(x)] : NaN);
  // d3 closes each ring along the tissue's edge and across jumps, where no isoline runs.
  const isSmooth = ([x, y]) =>
    Math.abs(Number.isInteger(y - 0.5) ? at(x - 0.5, y) - at(x + 0.5, y) : at(x, y - 0.5) - at(x, y + 0.5)) < step;
  const line = d3.line().defined(isSmooth).digits(1);
  return d3.contours().size([width, height])
    .thresholds(d3.range(Math.floor(low / step) + 1, high / step).map((k) => k * step))(values)
    .flatMap((contour) => contour.coordinates.flat())
    .filter((ring) => ring.length > 12)
    .map((ring) => line(ring) ?? '').join('');
}

/**
 * Lays out places for pictures, {view, title, heading, overlay}, above a colour bar. Returns a function for
 * each that shows a raster there.
 */
function layOutPictures({svg, readout}, places, columns, scale, {maxHeight = 400, axes = true, isolineStep = 0} = {}) {
  const hasAxes = (view) => axes && view.axes.length > 0;
  const pad = places.some(({view}) => hasAxes(view)) ? {left: 54, right: 14, bottom: 48} : {left: 6, right: 6, bottom: 14};
  const zoom = Math.min(
    (WIDTH / columns - pad.left - pad.right) / d3.max(places, ({view}) => view.width),
    maxHeight / d3.max(places, ({view}) => view.height));
  const cell = Math.min(WIDTH / columns, zoom * d3.max(places, ({view}) => view.width) + pad.left + pad.right + 40);
  const start = (WIDTH - columns * cell) / 2;
  const shows = [];
  let top = 0;
  for (let first = 0; first < places.length; first += columns) {
    const row = places.slice(first, first + columns);
    if (row[0].heading) addText(svg, start + 3, (top += 26) - 4, shortened(row[0].heading, 130), 'start').attr('font-weight', 'bold');
    top += 22;
    row.forEach(({view, title, overlay}, column) => {
      const [width, height] = [zoom * view.width, zoom * view.height];
      const left = start + column * cell + pad.left + (cell - pad.left - pad.right - width) / 2;
      const group = svg.append('g').attr('transform', `translate(${left},${top})`);
      addText(group, width / 2, -7, shortened(title, cell / 6.5)).attr('class', 'title').append('title').text(title);
      shows.push(addPicture(group, view, zoom, scale, isolineStep, readout));
      if (overlay) addOverlay(group, overlay, zoom);
      if (hasAxes(view)) addMapAxes(group, view.axes, width, height, pad.left);
      else if (column === 0 && view.widthCm) addScaleBar(group, width / view.widthCm, width, height);
    });
    top += zoom * d3.max(row, ({view}) => view.height) + pad.bottom;
  }
  addColourBar(svg, scale, top + 8, isolineStep);
  setHeight(svg, top + COLOUR_BAR_HEIGHT);
  return shows;
}

function addPicture(group, view, zoom, scale, isolineStep, readout) {
  const image = group.append('image').attr('width', zoom * view.width).attr('height', zoom * view.height);
  const lines = group.append('path').attr('class', 'isolines').attr('transform', `scale(${zoom})`).attr('pointer-events', 'none')
    .attr('fill', 'none').attr('stroke', '#fff').attr('stroke-opacity', 0.8).attr('stroke-width', 0.8 / zoom);
  return async (raster) => {
    const values = await decode(raster);
    image.attr('xlink:href', await paint(view, values, scale))
      .on('pointerleave', () => readout.text(''))
      .on('pointermove', (event) => {
        const [x, y] = d3.pointer(event).map((position) => Math.floor(position / zoom));
        const value = values[y * view.width + x];
        readout.text(Number.isFinite(value) ? `${scale.label}: ${digits(value, 3)}` : '');
      });
    if (isolineStep) lines.attr('d', isolines(view, values, isolineStep));
  };
}

function addOverlay(group, ends, zoom) {
  const at = (i) => `${(zoom * ends[i]).toFixed(1)},${(zoom * ends[i + 1]).toFixed(1)}`;
  group.append('path').attr('class', 'overlay').attr('d', d3.range(0, ends.length, 4).map((i) => `M${at(i)}L${at(i + 2)}`).join(''))
    .attr('stroke', '#fff').attr('stroke-width', 0.9).attr('stroke-linecap', 'round').attr('pointer-events', 'none');
}

function addMapAxes(group, [x, y], width, height, left) {
  addAxis(group, ticked(d3.axisBottom(d3.scaleLinear(x.range, [0, width])), x, Math.max(2, width / 65)))
    .attr('transform', `translate(0,${height})`);
  addAxis(group, ticked(d3.axisLeft(d3.scaleLinear(y.range, [height, 0])), y, Math.max(1, height / 50)));
  addAxisLabels(group, x, y, width, height, left);
}

function addScaleBar(group, perCm, width, height) {
  const cm = d3.tickStep(0, width / perCm, 6);
  group.append('rect').attr('y', height + 5).attr('width', cm * perCm).attr('height', 2.5);
  addText(group, cm * perCm + 4, height + 11, `${digits(cm)} cm`, 'start').attr('font-size', 11);
}

function addColourBar(svg, scale, top, isolineStep) {
  const length = 380;
  const group = svg.append('g').attr('class', 'colour-bar').attr('transform', `translate(${(WIDTH - length) / 2},${top})`);
  const id = `ramp${document.querySelectorAll('linearGradient').length}`;
  group.append('linearGradient').attr('id', id).selectAll('stop').data(d3.ticks(0, 1, 20)).join('stop')
    .attr('offset', (share) => share).attr('stop-color', PALETTES[scale.palette]);
  group.append('rect').attr('width', length).attr('height', 12).attr('fill', `url(#${id})`);
  addAxis(group, d3.axisBottom(d3.scaleLinear([scale.min, scale.max], [0, length])).ticks(7)).attr('transform', 'translate(0,12)');
  addText(group, length / 2, 48, scale.label + (isolineStep ? `, with a line every ${digits(isolineStep)} ms` : ''));
}

/** Runs that are seen from one side stand next to each other; otherwise each has a row. */
function drawMaps(parent, block) {
  const {shots} = block;
  const sides = d3.max(shots, (shot) => shot.views.length);
  const isGallery = shots.some((shot) => shot.views.length !== sides) || sides === 1;
  const places = shots.flatMap(({label, views, rasters, overlays}) => views.map((view, i) => ({
    view,
    raster: rasters[i],
    overlay: overlays[i],
    heading: isGallery ? '' : label,
    title: isGallery ? [label, view.name].filter(Boolean).join(': ') : view.name,
  })));
  const isStrip = places.every(({view}) => view.width > 4 * view.height);
  const columns = isGallery ? Math.min(isStrip ? 1 : 3, places.length) : sides;
  const shows = layOutPictures(addFigure(parent, block), places, columns, block.scale, {maxHeight: sides > 1 ? 300 : 400, isolineStep: block.isolineStep});
  return Promise.all(shows.map((show, i) => show(places[i].raster)));
}
