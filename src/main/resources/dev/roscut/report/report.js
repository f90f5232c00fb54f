(() => {
  'use strict';
  const { title, picture, progress } = JSON.parse(document.getElementById('data').textContent);
  document.title = `${title} · roscut`;
  d3.select('#subtitle').text(`${title} in ${picture.result.k} parts, by ${picture.result.method} with seed ${picture.result.seed}`);
  pictures.showResult(picture);
  pictures.showCurve(progress, picture.result.seconds);
})();
