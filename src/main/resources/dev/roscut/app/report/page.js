// The form. Stopping closes the connection and keeps the last picture, so it works whichever pod is solving.
(() => {
  'use strict';
  const OPTIONS = ['partNames', 'distanceCosts', 'resolution', 'imbalance', 'minSize', 'maxSize', 'solutions', 'gap', 'problem', 'sense', 'format', 'weight', 'header', 'decimal', 'sheet', 'encoding', 'duplicates'];
  const SWITCHES = ['balanced', 'negate', 'prove'];
  const TABLES = ['rules', 'nodeSizes'];
  const { needsToken, examples } = JSON.parse(document.getElementById('data').textContent);
  const field = id => document.getElementById(id);
  let running = null;

  field('token-field').hidden = !needsToken;
  examples.forEach((example, at) => field('example').add(new Option(example.label, at)));
  field('example').addEventListener('change', () => {
    const example = examples[field('example').value];
    if (!example) return;
    field('file').value = '';
    field('text').value = example.text;
    field('k').value = example.fields.k ?? 2;
    OPTIONS.forEach(id => { field(id).value = example.fields[id] ?? ''; });
    SWITCHES.forEach(id => { field(id).checked = id in example.fields; });
    TABLES.forEach(id => { field(id).value = ''; });
  });
  field('problem').addEventListener('change', () => { if (field('problem').value === 'modularity') field('k').value = 'auto'; });
  field('text').addEventListener('input', () => { field('file').value = field('example').value = ''; });
  field('file').addEventListener('change', useFile);
  document.addEventListener('dragover', event => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  document.addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  document.addEventListener('drop', event => {
    document.body.classList.remove('dropping');
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    field('file').files = event.dataTransfer.files;
    useFile();
  });
  field('stop').addEventListener('click', () => running?.abort());
  field('form').addEventListener('submit', event => {
    event.preventDefault();
    if (!running) solve();
  });

  function useFile() {
    if (field('file').files.length > 0) field('text').value = field('example').value = '';
  }

  function showError(message, culprit) {
    field('error').textContent = message;
    ['text', 'file', 'token', 'k', 'time', ...TABLES].forEach(id => field(id).setAttribute('aria-invalid', id === culprit));
  }

  function blame(problem, source) {
    if (problem.status === 401) return 'token';
    if (/^k\b/.test(problem.detail)) return 'k';
    if (/^(the )?rules\b/.test(problem.detail)) return 'rules';
    if (/^nodeSizes\b/.test(problem.detail)) return 'nodeSizes';
    return /^timeLimit\b/.test(problem.detail) ? 'time' : source;
  }

  function setRunning(controller) {
    const hadFocus = ['solve', 'stop'].includes(document.activeElement.id);
    running = controller;
    field('solve').disabled = Boolean(controller);
    field('stop').disabled = !controller;
    if (hadFocus) field(controller ? 'stop' : 'solve').focus();
  }

  // A file in a JSON request is a data URL, so that a workbook arrives whole. Only gzip must be undone first.
  async function asDataUrl(file) {
    const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
    const plain = first === 0x1f && second === 0x8b ? await new Response(file.stream().pipeThrough(new DecompressionStream('gzip'))).blob() : file;
    return new Promise((resolve, reject) => {
      const reader = new FileReader();
      reader.onload = () => resolve(reader.result);
      reader.onerror = () => reject(reader.error);
      reader.readAsDataURL(new Blob([plain], { type: 'application/octet-stream' }));
    });
  }

  async function bodyOf(file) {
    const tables = TABLES.filter(id => field(id).files.length > 0);
    if (tables.length === 0) return file ?? field('text').value;
    const request = { graph: file ? await asDataUrl(file) : field('text').value };
    for (const id of tables) request[id] = await asDataUrl(field(id).files[0]);
    return JSON.stringify(request);
  }

  async function send(file) {
    const query = new URLSearchParams({ pictures: true });
    if (!field('partNames').value) query.set('k', field('k').value);
    if (field('time').value) query.set('timeLimit', field('time').value);
    OPTIONS.filter(id => field(id).value).forEach(id => query.set(id, field(id).value));
    SWITCHES.filter(id => field(id).checked).forEach(id => query.set(id, true));
    const headers = { Accept: 'text/event-stream' };
    if (field('token').value) headers.Authorization = `Bearer ${field('token').value.trim()}`;
    const body = await bodyOf(file);
    if (body === file) headers['Content-Disposition'] = `attachment; filename="${file.name.replace(/[^\w.-]/g, '_')}"`;
    return fetch(`v1/solve?${query}`, { method: 'POST', headers, body, signal: running.signal });
  }

  // EventSource cannot POST, so the stream is split here. Our events have one line of data each.
  async function* events(response) {
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let pending = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      pending += chunk.value;
      if (!chunk.value.includes('\n')) continue;
      const blocks = pending.split('\n\n');
      pending = blocks.pop();
      for (const block of blocks) {
        const event = /^event: (\w+)\ndata: (.*)$/s.exec(block);
        if (event) yield [event[1], JSON.parse(event[2])];
      }
    }
  }

  async function solve() {
    const [file] = field('file').files;
    if (!file && !field('text').value.trim()) {
      showError('Pick an example, choose a file, or paste a graph first.', 'text');
      return;
    }
    showError('');
    pictures.reset();
    setRunning(new AbortController());
    field('status').textContent = 'Reading…';
    const points = [];
    let [origin, pictured, ending] = [0, false, ''];
    const redraw = () => pictures.showCurve(points, performance.now() / 1000 - origin);
    const ticker = setInterval(redraw, 200);
    try {
      const response = await send(file);
      if (!response.ok) throw await response.json().catch(() => ({ detail: `The server answered ${response.status}.` }));
      for await (const [name, data] of events(response)) {
        if (name === 'error') throw data;
        if (name === 'progress') {
          points.push(data);
          origin = performance.now() / 1000 - data.seconds;
          const score = ['cut', 'modularity', 'objective'].find(each => each in data);
          field('status').textContent = `Stage ${data.stage}: ${score} ${pictures.number(data[score])}`;
        } else if (name === 'picture') {
          pictured = true;
          pictures.showResult(data);
        } else if (name === 'result') {
          origin = performance.now() / 1000 - data.seconds;
          ending = 'Done.';
        }
        redraw();
      }
      if (!ending) throw new Error('the connection closed early');
    } catch (failure) {
      if (failure.name === 'AbortError') ending = pictured ? 'Stopped, with the best answer so far.' : 'Stopped before there was an answer.';
      else showError(failure.detail ?? `The server could not be reached: ${failure.message}`, failure.detail && blame(failure, file ? 'file' : 'text'));
    } finally {
      clearInterval(ticker);
      field('status').textContent = ending;
      setRunning(null);
    }
  }
})();
