// Voltage snapshots: the player, and the sheet of stills from the same frames.

const SPEEDS = [['Slow', 300], ['Normal', 120], ['Fast', 40]];

const MOST_COPIED_FRAMES = 60;
const COPIED_FRAME_S = 0.2;

const timeText = d3.format('.2~f');
const frameAt = (clip, time) => d3.minIndex(clip.timesMs, (own) => Math.abs(own - time));
const frameLabel = (clip, frame) => [shortened(clip.label, 90), `t = ${timeText(clip.timesMs[frame])} ms`].filter(Boolean).join(', ');

async function drawFilm(parent, block) {
  const figure = addFigure(parent, block);
  const controls = figure.card.classed('player', true).insert('div', '.readout').attr('class', 'bar');
  const button = controls.append('button').attr('class', 'play').text('Play').on('click', toggle);
  const slider = controls.append('input').attr('type', 'range').attr('aria-label', 'Snapshot')
    .on('input', () => show(slider.node().valueAsNumber));
  const speed = controls.append('select').attr('aria-label', 'Speed');
  speed.selectAll('option').data(SPEEDS).join('option').text(([name]) => name).attr('value', ([, pause]) => pause);
  speed.property('selectedIndex', 1);
  if (block.clips.length > 1) {
    controls.append('select').attr('aria-label', 'Run').on('change', (event) => load(block.clips[event.target.selectedIndex]))
      .selectAll('option').data(block.clips).join('option').text((clip) => clip.label).property('selected', (_, i) => i === block.first);
  }
  let clip;
  let shows;
  let clock;
  let playing = null;
  let drawing = Promise.resolve();

  function load(chosen) {
    // Another run is shown at the same moment, to compare.
    const now = clip ? clip.timesMs[slider.node().valueAsNumber] : chosen.timesMs[chosen.poster];
    clip = chosen;
    figure.svg.html(null);
    const places = clip.views.map((view) => ({view, title: view.name, heading: ' '}));
    shows = layOutPictures(figure, places, places.length, block.scale, {maxHeight: 440});
    clock = addText(figure.svg, WIDTH / 2, 18, '').attr('class', 'clock').attr('font-size', 15).attr('font-weight', 'bold');
    slider.attr('max', clip.frames.length - 1);
    return show(frameAt(clip, now));
  }

  // Frames are drawn one at a time, and those that the slider has already left are skipped.
  function show(frame) {
    slider.property('value', frame);
    drawing = drawing.then(async () => {
      const [shown, label] = [clip, clock];
      if (frame !== slider.node().valueAsNumber) return;
      await Promise.all(shows.map((draw, side) => draw(shown.frames[frame][side])));
      label.text(frameLabel(shown, frame));
    });
    return drawing;
  }

  async function toggle() {
    const turn = (playing = playing ? null : {});
    button.text(playing ? 'Pause' : 'Play');
    while (playing && playing === turn) {
      const pause = new Promise((resume) => setTimeout(resume, speed.property('value')));
      await Promise.all([show((slider.node().valueAsNumber + 1) % clip.frames.length), pause]);
    }
  }

  figure.card.node().fillCopy = (card) => loopWithoutScript(card, clip, block.scale);
  await load(block.clips[block.first]);
}

/** Turns a copy of the player into a loop: all frames lie on each other, and SVG shows one at a time. */
async function loopWithoutScript(card, clip, scale) {
  const frames = d3.range(0, clip.frames.length, Math.ceil(clip.frames.length / MOST_COPIED_FRAMES));
  const pictures = card.selectAll('image').nodes();
  for (const [turn, frame] of frames.entries()) {
    const shownInTurn = (original) => d3.select(original).clone().classed('clock', false).attr('visibility', 'hidden')
      .call((element) => element.append('animate').attr('attributeName', 'visibility').attr('calcMode', 'discrete')
        .attr('values', 'hidden;visible;hidden').attr('keyTimes', `0;${turn / frames.length};${(turn + 1) / frames.length}`)
        .attr('dur', `${frames.length * COPIED_FRAME_S}s`).attr('repeatCount', 'indefinite'));
    shownInTurn(card.select('.clock').node()).node().append(frameLabel(clip, frame));
    for (const [side, picture] of pictures.entries()) {
      shownInTurn(picture).attr('xlink:href', await paint(clip.views[side], await decode(clip.frames[frame][side]), scale));
    }
  }
  d3.selectAll([...pictures, card.select('.clock').node()]).remove();
}

function drawStills(parent, block, section) {
  const {clips, scale} = section.blocks.find(({type}) => type === 'Film');
  const places = clips.flatMap((clip) => block.timesMs.map((time) => {
    const frame = frameAt(clip, time);
    const title = `${timeText(clip.timesMs[frame])} ms`;
    return {view: clip.views[0], raster: clip.frames[frame][0], heading: clip.label, title};
  }));
  const shows = layOutPictures(addFigure(parent, block), places, block.timesMs.length, scale, {maxHeight: 220, axes: false});
  return Promise.all(shows.map((show, i) => show(places[i].raster)));
}
