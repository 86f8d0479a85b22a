// Tables. Only one page of rows is in the document, however many there are.

const PAGE_ROWS = 20;
const MOST_COPIED_ROWS = 200;
const PROSE_LENGTH = 40;

function cellText(cell) {
  if (cell === null) return '';
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  return typeof cell === 'number' ? digits(cell, 15) : cell;
}

function drawRows(parent, {title, caption, columns, rows}) {
  const card = parent.append('div').attr('class', 'card');
  const bar = card.append('div').attr('class', 'bar');
  bar.append('h3').text(title);
  const table = card.append('div').attr('class', 'scroll').append('table');
  const isNumeric = columns.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const heads = table.append('thead').append('tr').selectAll('th').data(d3.range(columns.length)).join('th')
    .text((column) => columns[column]).classed('number', (column) => isNumeric[column]).attr('title', 'Sort').on('click', sort);
  const body = table.append('tbody');
  const pager = card.append('div').attr('class', 'bar pager');
  if (caption) card.append('p').attr('class', 'caption').text(caption);

  let words = [];
  let first = 0;
  const position = pager.append('span');
  const previous = pager.append('button').text('Previous').on('click', () => show(first - PAGE_ROWS));
  const next = pager.append('button').text('Next').on('click', () => show(first + PAGE_ROWS));
  if (rows.length > PAGE_ROWS) {
    bar.append('input').attr('type', 'search').attr('placeholder', 'Search').attr('aria-label', `Search ${title}`)
      .on('input', (event) => {
        words = event.target.value.toLowerCase().split(/\s+/);
        show(0);
      });
  } else {
    pager.remove();
  }
  show(0);
  card.node().fillCopy = (copy) => {
    fill(copy.select('tbody'), rows.slice(0, MOST_COPIED_ROWS));
    copy.select('.pager').text(rows.length > MOST_COPIED_ROWS ? `The first ${MOST_COPIED_ROWS} of ${rows.length} rows` : '');
  };

  function fill(tbody, shown) {
    tbody.selectAll('tr').data(shown).join('tr').selectAll('td').data((row) => row.map(cellText)).join('td')
      .text((text) => text).classed('number', (_, column) => isNumeric[column])
      .classed('prose', (text) => text.length > PROSE_LENGTH);
  }

  function sort(event, column) {
    const order = event.currentTarget.getAttribute('aria-sort') === 'ascending' ? 'descending' : 'ascending';
    heads.attr('aria-sort', (other) => (other === column ? order : null));
    rows.sort((a, b) => (a[column] === null) - (b[column] === null) || d3[order](a[column], b[column]));
    show(0);
  }

  function show(from) {
    first = from;
    const found = rows.filter((row) => words.every((word) => row.some((cell) => cellText(cell).toLowerCase().includes(word))));
    const shown = found.slice(first, first + PAGE_ROWS);
    fill(body, shown);
    position.text(shown.length ? `${first + 1}–${first + shown.length} of ${found.length}` : 'No rows match');
    previous.property('disabled', first === 0);
    next.property('disabled', first + PAGE_ROWS >= found.length);
  }
}
