document.querySelectorAll('figure').forEach(function (figure, number) {
  var button = document.createElement('button');
  button.textContent = 'Save SVG';
  button.addEventListener('click', function () {
    var link = document.createElement('a');
    var svg = new XMLSerializer().serializeToString(figure.querySelector('svg'));
    link.href = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
    link.download = 'figure-' + (number + 1) + '.svg';
    link.click();
  });
  figure.querySelector('figcaption').append(' ', button);
});
addEventListener('beforeprint', function () {
  document.querySelectorAll('details').forEach(function (details) { details.open = true; });
});
