// Draws a result, for the page and the report alike. Users' text goes in only through .text().
const pictures = (() => {
  'use strict';
  const PALETTE = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#6a3d9a', '#8c6d31', '#b5bd22', '#444444'];
  const STAGE_COLOURS = { optimize: '#8a63d2', sample: '#e69f00', refine: '#1f5fbf' };
  const STOPS = { optimal: 'Optimal after', target: 'Target met after', gap: 'Gap met after', time: 'Time', effort: 'Time', cancelled: 'Best so far, at' };
  const BOUND_COLOUR = '#5a6675';
  const SIDE = 560;
  const MOST_LABELS = 60;
  const LABEL_SIZE = 11;

  const colour = part => PALETTE[part] ?? d3.hsl(part * 137.5, 0.55, 0.5).formatHex();
  const number = (value, digits = 9) => Number(value).toLocaleString('en', {
    maximumSignificantDigits: digits,
    notation: value !== 0 && Math.abs(Math.log10(Math.abs(value)) - 3) > 9 ? 'scientific' : 'standard',
  });
  let positions = null;

  function reset() {
    positions = null;
    d3.selectAll('#figures, #next, #warnings, #drawing, #curve, #curve-note, #parts, #parts-note, #members, #broken, #costly').html('');
    d3.selectAll('#pictures, #plan-panels, #drawing-panel, #parts-panel, #downloads').property('hidden', true);
    d3.select('#placeholder').property('hidden', false);
  }

  function reveal() {
    d3.select('#placeholder').property('hidden', true);
    d3.select('#pictures').property('hidden', false);
  }

  function showFigures(figures) {
    const rows = d3.select('#figures').html('').selectAll('div').data(figures).join('div');
    rows.append('dt').text(([name]) => name);
    rows.append('dd').attr('id', ([name]) => (['Cut', 'Objective', 'Modularity'].includes(name) ? name.toLowerCase() : null)).text(([, value]) => value);
  }

  // The figures of the field that the problem is from.
  function figuresOf({ result, spaced, gap: gapText }) {
    const gap = ['Gap', result.feasible === false ? 'not feasible' : gapText];
    const penalty = result.penalty ? [['Penalty', number(result.penalty)]] : [];
    if (result.model) {
      return [['Objective', number(result.objective)], ...penalty, [result.sense === 'min' ? 'Lower bound' : 'Upper bound', number(result.bound)], gap,
        ['Variables', number(result.model.variables)], ['Interactions', number(result.model.interactions)]];
    }
    const size = [['Nodes', number(result.graph.nodes)], ['Edges', number(result.graph.edges)]];
    if ('modularity' in result) {
      return [['Modularity', number(result.modularity, 6)], ['Upper bound', number(result.modularityBound, 6)], gap, ['Communities', number(result.k)], ...size];
    }
    const cost = [['Cost', number(result.cost, spaced ? 9 : 6)], ['Cost bound', number(result.costBound, 6)]];
    if (spaced) return [...cost, ['Feasible', result.feasible ? 'yes' : 'no'], ...size];
    return [['Cut', number(result.cut)], ...penalty, ['Upper bound', number(result.upperBound)], gap, ...cost, ...size];
  }

  function showResult(picture) {
    const { result } = picture;
    reveal();
    showFigures([...figuresOf(picture), [STOPS[result.stoppedBy], `${result.seconds.toFixed(2)} s`]]);
    d3.select('#next').text(picture.next.length ? `The next answers, which the JSON holds: ${picture.next.map(value => number(value)).join('; ')}` : '');
    d3.select('#drawing-title').text(result.model ? 'The variables, coloured by value' : 'The graph, coloured by part');
    d3.select('#parts-title').text(result.model ? 'Values, and the coefficients between them' : 'Part sizes, and the weight between parts');
    d3.select('#warnings').selectAll('li').data(result.warnings).join('li').text(warning => warning);
    d3.selectAll('#downloads, #plan-panels, #parts-panel').property('hidden', false);
    d3.select('#drawing-panel').property('hidden', !picture.nodes);
    d3.select('#download-csv').on('click', () => download(result.model ? 'values.csv' : 'partition.csv', picture.csv));
    d3.select('#download-json').on('click', () => download('result.json', picture.json));
    showPlan(picture);
    showParts(picture);
    if (picture.nodes) showDrawing(picture);
  }

  function download(name, text) {
    const url = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
    d3.create('a').attr('href', url).attr('download', name).node().click();
    setTimeout(() => URL.revokeObjectURL(url), 10000);
  }

  function showList(id, headings, rows) {
    const table = d3.select(id).html('');
    table.append('tr').selectAll('th').data(headings).join('th').attr('scope', 'col').text(heading => heading);
    const lines = table.selectAll('tr.line').data(rows).join('tr');
    lines.selectAll('td').data(row => row).join('td').text(cell => cell);
    return lines;
  }

  function showPlan({ result, members, broken, brokenCount, costly, values }) {
    const listed = ({ count, first }) => first.join(', ') + (count > first.length ? `, and ${number(count - first.length)} more` : '');
    d3.select('#members-title').text(values ? 'Which variable has which value' : 'Who is in which part');
    showList('#members', values ? ['Value', 'Count', 'Variables'] : ['Part', 'Size', 'Members'], members.map(part => [part.name, number(part.size), listed(part)]))
      .select('td').insert('span', function first() { return this.firstChild; }).attr('class', 'swatch').style('background', (row, part) => colour(part));
    d3.select('#members-note').text(result.k > members.length ? `These are the first ${members.length} of ${number(result.k)} parts. The downloads hold all.` : '');
    showList('#broken', ['Row', 'Rule', 'Penalty'], broken).classed('hard', ([, , penalty]) => penalty === 'hard');
    d3.select('#broken-note').text(brokenCount > broken.length ? `These are the worst ${broken.length} of ${number(brokenCount)}.` : '');
    d3.select('#broken-panel').property('hidden', broken.length === 0);
    showList('#costly', ['Nodes', 'They are', 'Weight'], costly);
    d3.select('#costly-panel').property('hidden', costly.length === 0);
    d3.select('#faults').property('hidden', broken.length + costly.length === 0);
  }

  function showParts({ result, sizes, between, nodes, values, members }) {
    const last = between.length - 1;
    const name = part => (part === last && result.k > between.length ? 'the rest' : members[part].name);
    const shade = d3.scaleSqrt([0, d3.max(between.flat(), Math.abs) || 1], [0, 0.35]);
    const table = d3.select('#parts').html('');
    table.append('tr').selectAll('th').data([...(values ? ['Value', 'Variables'] : ['Part', 'Size']), ...between.map((row, part) => `to ${name(part)}`)])
      .join('th').attr('scope', 'col').text(heading => heading);
    between.forEach((weights, part) => {
      const row = table.append('tr');
      const heading = row.append('th').attr('scope', 'row');
      heading.append('span').attr('class', 'swatch').style('background', colour(part));
      heading.append('span').text(name(part));
      const share = (100 * sizes[part]) / d3.max(sizes);
      row.append('td').text(number(sizes[part]))
        .style('background', `linear-gradient(to left, #e4e8ee ${share}%, transparent ${share}%)`);
      row.selectAll('td.weight').data(weights).join('td').classed('inside', (weight, other) => other === part)
        .style('background', weight => `rgba(${weight < 0 ? '230,159,0' : '31,95,191'},${shade(Math.abs(weight))})`)
        .text(weight => number(weight, 6));
    });
    d3.select('#parts-note').text(`${nodes ? '' : `This ${values ? 'model' : 'graph'} is too large to draw. `}${
      values ? 'Each cell adds up the interactions between variables of those values.' : 'The boxed weights lie inside a part; the others make up the cut.'}`);
  }

  // Hops from a node to every other; those out of reach count as 0.
  function hopsFrom(start, neighbours) {
    const hops = new Map([[start, 0]]);
    for (const [node, count] of hops) neighbours[node].filter(next => !hops.has(next)).forEach(next => hops.set(next, count + 1));
    return neighbours.map((list, node) => hops.get(node) ?? 0);
  }

  // Springs alone leave a grid folded, so the nodes start at their distances from two pairs of far-apart ones.
  function unfolded(nodes, edges) {
    const neighbours = nodes.map(() => []);
    edges.forEach(([u, v]) => { neighbours[u].push(v); neighbours[v].push(u); });
    const farthest = (...known) => hopsFrom(d3.maxIndex(nodes, (node, at) => d3.min(known, hops => hops[at])), neighbours);
    const west = farthest(hopsFrom(d3.maxIndex(neighbours, list => list.length), neighbours));
    const east = farthest(west);
    const north = farthest(west, east);
    const south = farthest(north);
    return nodes.map((node, at) => ({ x: 30 * (west[at] - east[at]) + 9 * Math.cos(at), y: 30 * (north[at] - south[at]) + 9 * Math.sin(at) }));
  }

  // The layout depends on the graph alone, so it is kept while the colours improve.
  function layOut({ nodes, edges, negated }) {
    const points = unfolded(nodes, edges);
    const links = edges.map(([source, target, weight]) => ({ source, target, weight: negated ? -weight : weight }));
    const signed = links.some(link => link.weight < 0);
    const springs = d3.forceLink(links).distance(link => (signed && link.weight > 0 ? 110 : 25));
    d3.forceSimulation(points).stop().alpha(0.4).alphaDecay(0.012)
      .force('link', springs).force('charge', d3.forceManyBody().strength(-60))
      .force('x', d3.forceX().strength(0.02)).force('y', d3.forceY().strength(0.02))
      .force('room', d3.forceCollide(nodes.length > MOST_LABELS ? 0 : 34))
      .tick(nodes.length > 400 ? 150 : 450);
    const margin = nodes.length > MOST_LABELS ? 14 : 44;
    const x = d3.scaleLinear(d3.extent(points, point => point.x), [margin, SIDE - margin]);
    const y = d3.scaleLinear(d3.extent(points, point => point.y), [margin, SIDE - margin]);
    return points.map(point => [x(point.x), y(point.y)]);
  }

  // A label takes the first place around its node that is free of nodes and other labels. Where there is none, it is left out.
  function showLabels(svg, nodes, radius) {
    const taken = positions.map(([x, y]) => [x - radius, y - radius, x + radius, y + radius]);
    const isFree = ([left, top, right, bottom]) => left >= 0 && top >= 0 && right <= SIDE && bottom <= SIDE
      && taken.every(box => right <= box[0] || left >= box[2] || bottom <= box[1] || top >= box[3]);
    const layer = svg.append('g').attr('font-size', LABEL_SIZE).attr('paint-order', 'stroke').attr('stroke', '#fff').attr('stroke-width', 3);
    nodes.forEach((node, at) => {
      const label = layer.append('text').text(node.name.length > 14 ? `${node.name.slice(0, 13)}…` : node.name);
      const { width, height, y: rise } = label.node().getBBox();
      const [x, y] = positions[at];
      const [before, after, above, below] = [x - radius - 2 - width, x + radius + 2, y - radius - 1 - height, y + radius + 1];
      const box = [[x - width / 2, above], [x - width / 2, below], [after, y - height / 2], [before, y - height / 2], [x, above], [x - width, above], [x, below], [x - width, below]]
        .map(([left, top]) => [left, top, left + width + 1, top + height]).find(isFree);
      if (!box) {
        label.remove();
        return;
      }
      taken.push(box);
      label.attr('x', box[0]).attr('y', box[1] - rise);
    });
  }

  function showDrawing(picture) {
    const { nodes, edges, values, result, members, negated } = picture;
    positions ??= layOut(picture);
    const costs = values
      ? ([u, v, weight]) => weight * values[nodes[u].part] * values[nodes[v].part] * (result.sense === 'min' ? 1 : -1) > 0
      : ([u, v, weight]) => ((nodes[u].part === nodes[v].part) !== negated ? weight > 0 : weight < 0);
    const costly = edges.filter(costs);
    const radius = Math.max(3, Math.min(11, 70 / Math.sqrt(nodes.length)));
    const svg = d3.select('#drawing').html('').append('svg').attr('viewBox', [0, 0, SIDE, SIDE]).attr('role', 'img')
      .attr('aria-label', `${nodes.length} ${values ? 'variables coloured by value' : 'nodes coloured by part'}; ${costly.length} of ${edges.length} edges cost something`);
    svg.append('g').selectAll('line').data([...edges.filter(edge => !costs(edge)), ...costly]).join('line')
      .attr('class', 'edge').classed('costly', costs).classed('negative', ([, , weight]) => weight < 0)
      .attr('stroke-width', edge => (radius / 7) * (costs(edge) ? 2 : 1))
      .attr('x1', ([u]) => positions[u][0]).attr('y1', ([u]) => positions[u][1])
      .attr('x2', ([, v]) => positions[v][0]).attr('y2', ([, v]) => positions[v][1]);
    const marks = svg.append('g').selectAll('g').data(nodes).join('g')
      .attr('transform', (node, at) => `translate(${positions[at]})`);
    marks.append('circle').attr('r', radius).attr('fill', node => colour(node.part)).attr('stroke', '#fff')
      .append('title').text(node => `${node.name}: ${values?.[node.part] ?? `part ${members[node.part]?.name ?? node.part}`}`);
    if (nodes.length <= MOST_LABELS) showLabels(svg, nodes, radius);
    d3.select('#drawing-note').text(values
      ? `Red interactions worsen the objective (${costly.length} of ${edges.length}). Dashed ones are negative.`
      : `Red edges cost something (${costly.length} of ${edges.length}): ${negated ? 'positive ones cut, and negative ones left uncut' : 'positive ones left uncut, and negative ones cut'}. Dashed edges are negative.`);
  }

  function showCurve(progress, now) {
    if (progress.length === 0) return;
    reveal();
    const score = ['Cut', 'Modularity', 'Objective'].find(each => each.toLowerCase() in progress[0]);
    const points = progress.map(point => ({ ...point, cut: point[score.toLowerCase()], bound: point.upperBound ?? point.modularityBound ?? point.bound }));
    d3.select('#curve-title').text(`${score} and bound over time`);
    const [width, height, left, bottom] = [440, 250, 62, 34];
    const latest = points.at(-1);
    const end = Math.max(now, latest.seconds);
    // The optimizer starts far below the answer, and would flatten the part that matters.
    const real = points.filter(point => point.stage !== 'optimize');
    const shown = real.length ? [...real, ...points.filter(point => point.stage === 'optimize').slice(-1)] : points;
    // So would the first bound, which is why there is room only for the last and as much again.
    const reach = latest.bound === points[0].bound ? latest.bound : 2 * latest.bound - latest.cut + (latest.bound - shown[0].cut) / 2;
    const [low, high] = d3.extent([...shown.map(point => point.cut), reach]);
    const pad = (high - low || Math.abs(high) || 1) * 0.06;
    const x = d3.scaleSqrt([0, end || 1], [left, width - 12]);
    const y = d3.scaleLinear([low - pad, high + pad], [height - bottom, 8]).clamp(true);
    const svg = d3.select('#curve').html('').append('svg').attr('viewBox', [0, 0, width, height]).attr('role', 'img')
      .attr('aria-label', `${score} ${number(latest.cut)} and bound ${number(latest.bound)} after ${end.toFixed(1)} seconds`);
    svg.append('g').attr('class', 'axis').attr('transform', `translate(0,${height - bottom})`)
      .call(d3.axisBottom(x).ticks(4).tickFormat(seconds => `${seconds} s`));
    svg.append('g').attr('class', 'axis').attr('transform', `translate(${left},0)`)
      .call(d3.axisLeft(y).ticks(5).tickFormat(value => number(value)));
    const line = d3.line(point => x(point.seconds), point => y(point.cut)).curve(d3.curveStepAfter);
    svg.append('path').attr('id', 'bound').attr('d', line([...points, { ...latest, seconds: end }].map(point => ({ ...point, cut: point.bound }))))
      .attr('fill', 'none').attr('stroke', BOUND_COLOUR).attr('stroke-width', 1.5).attr('stroke-dasharray', '5 3');
    const order = Object.keys(STAGE_COLOURS);
    const stages = d3.sort(d3.groups(points, point => point.stage), ([stage]) => order.indexOf(stage));
    stages.forEach(([stage, own], at) => {
      // Under a time limit the search has already begun, and an earlier stage's line does not lead into it.
      const next = stages[at + 1]?.[1][0] ?? { seconds: end, cut: own.at(-1).cut };
      const leads = next.seconds >= own.at(-1).seconds;
      svg.append('path').attr('d', line(leads ? [...own, next] : own)).attr('fill', 'none')
        .attr('stroke', STAGE_COLOURS[stage]).attr('stroke-width', 2.5);
      svg.append('circle').attr('cx', x(own.at(-1).seconds)).attr('cy', y(own.at(-1).cut)).attr('r', 4).attr('fill', STAGE_COLOURS[stage]);
    });
    const keys = d3.select('#curve-note').html('').selectAll('span').data([...stages, ['bound', [{ cut: latest.bound }]]]).join('span').attr('class', 'key');
    keys.append('span').attr('class', 'swatch').style('background', ([stage]) => STAGE_COLOURS[stage] ?? BOUND_COLOUR);
    keys.append('span').text(([stage, own]) => `${stage} ${number(own.at(-1).cut, stage === 'optimize' ? 5 : 9)}`);
  }

  return { reset, showResult, showCurve, number };
})();
