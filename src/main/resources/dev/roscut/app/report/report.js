(() => {
  'use strict';
  const { title, picture, progress } = JSON.parse(document.getElementById('data').textContent);
  document.title = `${title} · roscut`;
  const what = picture.values ? `to ${picture.result.sense}imise` : `in ${picture.result.k} parts`;
  d3.select('#subtitle').text(`${title} ${what}, by ${picture.result.method} with seed ${picture.result.seed}`);
  pictures.showResult(picture);
  pictures.showCurve(progress, picture.result.seconds);
})();
