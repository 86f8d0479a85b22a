// Figures of charts: see Chart.java and Legend.java.

// Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#8c8c8c'];
const DASHES = [null, '7 3', '2 3', '8 3 2 3'];
const SYMBOLS = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond];
const MOST_KEYS = 16;
const MARGIN = {top: 26, right: 18, bottom: 50, left: 66};

function drawCharts(parent, block) {
  const {svg} = addFigure(parent, block);
  const count = block.panels.length;
  const columns = count === 4 ? 2 : Math.min(count, 3);
  const width = count === 1 ? 0.7 * WIDTH : WIDTH / columns;
  const height = count > 6 ? 210 : count > 3 ? 280 : 320;
  const pens = {colour: colourScale(block.legend), hidden: new Set(), legend: block.legend};
  const top = drawLegend(svg, pens, () => redraws.forEach((redraw) => redraw()));
  const redraws = block.panels.map((chart, i) => {
    const x = (WIDTH - columns * width) / 2 + (i % columns) * width + MARGIN.left;
    const y = top + Math.floor(i / columns) * height + MARGIN.top;
    const panel = svg.append('g').attr('transform', `translate(${x},${y})`);
    return drawChart(panel, chart, pens, width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom);
  });
  setHeight(svg, top + Math.ceil(count / columns) * height);
}

function colourScale({colours, ordered}) {
  const isRamp = colours.length > COLOURS.length || (ordered && colours.length > 2);
  return (i) => (isRamp ? d3.interpolateViridis(0.88 * i / (colours.length - 1)) : COLOURS[i]);
}

/** Draws keys that hide their series when clicked, and returns their height. */
function drawLegend(svg, pens, redraw) {
  const {colours, dashes} = pens.legend;
  const shown = Math.min(colours.length, MOST_KEYS);
  const keys = d3.range(shown > 1 ? shown : 0)
    .map((k) => Math.round(k * (colours.length - 1) / (shown - 1)))
    .map((i) => ({id: `colour ${i}`, name: colours[i], stroke: pens.colour(i)}))
    .concat(dashes.map((name, i) => ({id: `dash ${i}`, name, stroke: INK, dash: i})));
  let x = MARGIN.left;
  let y = 12;
  for (const key of keys) {
    const group = svg.append('g').attr('class', 'key').on('click', () => {
      if (!pens.hidden.delete(key.id)) pens.hidden.add(key.id);
      group.attr('opacity', pens.hidden.has(key.id) ? 0.25 : null);
      redraw();
    });
    group.append('line').attr('x2', 28).attr('stroke', key.stroke)
      .attr('stroke-width', 'dash' in key ? 1.5 : 3).attr('stroke-dasharray', DASHES[key.dash]);
    if ('dash' in key) group.append('path').attr('d', d3.symbol(SYMBOLS[key.dash], 30)).attr('transform', 'translate(14,0)');
    const width = 56 + addText(group, 34, 4.5, shortened(key.name, 110), 'start').node().getComputedTextLength();
    if (x + width > WIDTH && x > MARGIN.left) [x, y] = [MARGIN.left, y + 20];
    group.attr('transform', `translate(${x},${y})`);
    x += width;
  }
  return keys.length ? y + 12 : 0;
}

/** Draws a panel that zooms to a dragged box, and returns the function that draws it again. */
function drawChart(panel, chart, pens, width, height) {
  const whole = [
    fittedScale(chart.x, chart.series.flatMap((s) => s.x), [0, width]),
    fittedScale(chart.y, chart.series.flatMap((s) => [...s.y, ...s.low, ...s.high, ...(standsOnZero(s) ? [0] : [])]), [height, 0]),
  ];
  let [x, y] = whole;
  addText(panel, 0, -9, shortened(chart.title, width / 6.5), 'start').attr('font-weight', 'bold');
  addAxisLabels(panel, chart.x, chart.y, width, height, MARGIN.left);
  const axes = panel.append('g');
  const brush = d3.brush().extent([[0, 0], [width, height]]).on('end', ({selection, sourceEvent}) => {
    if (!sourceEvent) return;
    [x, y] = selection ? [
      x.copy().domain([selection[0][0], selection[1][0]].map(x.invert)),
      y.copy().domain([selection[1][1], selection[0][1]].map(y.invert)),
    ] : whole;
    dragged.call(brush.clear);
    redraw();
  });
  const dragged = panel.append('g').attr('class', 'screen-only').call(brush.touchable(false));
  const clip = `clip${document.querySelectorAll('clipPath').length}`;
  panel.append('clipPath').attr('id', clip).append('rect').attr('y', -5).attr('width', width).attr('height', height + 10);
  const marks = panel.append('g').attr('class', 'marks').attr('clip-path', `url(#${clip})`);

  function redraw() {
    axes.html(null);
    marks.html(null);
    const left = ticked(d3.axisLeft(y), chart.y, height / 45);
    if (hasHistogram(chart)) left.tickValues(left.tickValues().filter(Number.isInteger));
    axes.append('g').attr('stroke', '#e9ecf0').selectAll('line').data(left.tickValues()).join('line')
      .attr('x2', width).attr('y1', y).attr('y2', y);
    addAxis(axes, left);
    addAxis(axes, ticked(d3.axisBottom(x), chart.x, width / 65)).attr('transform', `translate(0,${height})`);
    for (const series of chart.series) {
      if (!pens.hidden.has(`colour ${series.pen.colour}`) && !pens.hidden.has(`dash ${series.pen.dash}`)) {
        drawSeries(marks.append('g'), series, chart, pens, x, y);
      }
    }
  }
  redraw();
  return redraw;
}

const standsOnZero = (series) => series.mark === 'BARS' || series.mark === 'HISTOGRAM';
const hasHistogram = (chart) => chart.series[0]?.mark === 'HISTOGRAM';
const isDrawable = (value, axis) => value !== null && (!axis.log || value > 0);

function fittedScale(axis, values, range) {
  const scale = (axis.log ? d3.scaleLog() : d3.scaleLinear()).range(range);
  if (axis.categories.length) return scale.domain([-0.5, axis.categories.length - 0.5]);
  if (axis.range) return scale.domain(axis.range);
  const [low = 1, high = 1] = d3.extent(values.filter((value) => isDrawable(value, axis)));
  if (axis.log) {
    const factor = Math.max(1.25, (high / low) ** 0.07);
    return scale.domain([low / factor, high * factor]);
  }
  // Values that all but agree should look it.
  const pad = Math.max(0.06 * (high - low), (0.005 * Math.abs(high) - (high - low)) / 2) || 1;
  return scale.domain([low === 0 && range[0] > 0 ? 0 : low - pad, high + pad]);
}

/** Gives a d3 axis about so many ticks. */
function ticked(drawn, axis, count) {
  const scale = drawn.scale();
  const [low, high] = scale.domain();
  const thinned = (ticks, most) => ticks.filter((_, i) => i % Math.ceil(ticks.length / most) === 0);
  if (axis.categories.length) {
    const ticks = thinned(d3.range(Math.ceil(low), high), 2.5 * count);
    return drawn.tickValues(ticks).tickFormat((i) => shortened(axis.categories[i], Math.max(4, 10 * count / ticks.length)));
  }
  let ticks = d3.ticks(low, high, count);
  if (axis.log && high / low > 3) {
    const leading = high / low > 300 ? [1] : high / low > 15 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
    ticks = thinned(d3.range(Math.floor(Math.log10(low)), Math.log10(high))
      .flatMap((power) => leading.map((digit) => Number(`${digit}e${power}`)))
      .filter((tick) => tick >= low && tick <= high), count + 2);
  }
  const isTiny = (tick) => tick !== 0 && Math.abs(tick) < 1e-3;
  return drawn.tickValues(ticks).tickFormat((tick) =>
    (isTiny(tick) || Math.abs(tick) >= 1e6 ? d3.format('.4~e')(tick) : digits(tick, 8)));
}

function drawSeries(group, series, chart, pens, x, y) {
  const {mark, pen} = series;
  const colour = pens.colour(pen.colour);
  const all = d3.range(series.x.length);
  const isDrawn = (i) => isDrawable(series.x[i], chart.x) && isDrawable(series.y[i], chart.y);
  const [px, py] = [(i) => x(series.x[i]), (i) => y(series.y[i])];
  const each = (element, points = all.filter(isDrawn)) => group.append('g').selectAll().data(points).join(element);
  const isHistogram = hasHistogram(chart);
  const told = (axis, value) => `${axis.label}: ${axis.categories[Math.round(value)] ?? digits(value)}`;
  const describe = (marks) => marks.append('title').text((i) =>
    [series.name, told(chart.x, series.x[i]), isHistogram ? '' : told(chart.y, series.y[i])].join('\n').trim());
  group.attr('fill', colour).append('title').text(series.name);

  if (mark === 'LINE' || mark === 'THREAD' || (mark === 'CURVE' && !chart.x.categories.length)) {
    group.append('path').attr('d', d3.line(px, py).defined(isDrawn).digits(2)(all))
      .attr('fill', 'none').attr('stroke', colour).attr('stroke-linejoin', 'round')
      .attr('stroke-width', mark === 'THREAD' ? 1 : 1.7).attr('stroke-opacity', mark === 'THREAD' ? 0.65 : null)
      .attr('stroke-dasharray', DASHES[pen.dash]);
  }
  if (series.low.length) {
    each('path', all.filter((i) => isDrawn(i) && series.low[i] !== null)).attr('stroke', colour).attr('stroke-width', 1.5)
      .attr('d', (i) => `M${px(i) - 4},${y(series.low[i])}h8m-4,0V${y(series.high[i])}m-4,0h8`);
  }
  if (mark === 'POINTS' || mark === 'CURVE') {
    each('path').attr('d', d3.symbol(SYMBOLS[pen.dash], series.x.length > 40 ? 14 : 52))
      .attr('transform', (i) => `translate(${px(i)},${py(i)})`).call(describe);
  } else if (mark === 'CLOUD' || mark === 'SWARM') {
    const aside = (i) => (mark === 'SWARM' ? 7 + 8 * (i * 0.618 % 1) : 0);
    each('circle').attr('cx', (i) => px(i) + aside(i)).attr('cy', py).attr('r', 2.2).attr('fill-opacity', 0.45);
  } else if (mark === 'BARS') {
    const width = Math.min(64, 0.8 * (x(1) - x(0)) / Math.max(1, pens.legend.colours.length));
    each('rect').attr('x', (i) => px(i) - width / 2).attr('width', width)
      .attr('y', py).attr('height', (i) => Math.max(0, y(0) - py(i))).call(describe);
    if (width > 30) each('text').attr('x', px).attr('y', (i) => py(i) - 4).attr('text-anchor', 'middle')
      .attr('font-size', 12).attr('fill', INK).text((i) => digits(series.y[i], 3));
  } else if (mark === 'HISTOGRAM') {
    const area = d3.area(px, y(0), py).curve(d3.curveStepAfter);
    group.append('path').attr('d', area(all)).attr('fill-opacity', 0.25).attr('stroke', colour)
      .attr('stroke-width', 1.3).attr('stroke-dasharray', DASHES[pen.dash]);
  }
}
