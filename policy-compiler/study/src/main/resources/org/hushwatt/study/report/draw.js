// Turns a figure's data into ECharts options, and those into SVG. Run by Charts.java.

var FONT = 'Helvetica, Arial, Liberation Sans, sans-serif';
var INK = '#1f2933';
var MUTED = '#52606d';
var RULE = '#e4e7eb';

// Okabe and Ito's palette, which stays distinct with each kind of colour blindness.
var COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'];
var SHAPES = ['circle', 'triangle', 'rect', 'diamond', 'roundRect', 'circle', 'triangle'];
var MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

function tick(value) {
  var size = Math.abs(value);
  return size > 0 && size < 1e-4 ? value.toExponential(1) : String(Number(value.toPrecision(6)));
}

function axis(name, gap) {
  return {
    type: 'value',
    name: name,
    nameLocation: 'middle',
    nameGap: gap,
    nameTextStyle: { color: INK, fontSize: 14 },
    axisLabel: { color: MUTED, fontSize: 13, formatter: tick },
    axisLine: { show: true, onZero: false, lineStyle: { color: '#9aa5b1' } },
    axisTick: { show: true },
    splitLine: { lineStyle: { color: RULE } }
  };
}

function horizontalAxis(figure) {
  var x = axis(figure.xLabel, 32);
  var first = figure.x[0];
  x.max = figure.x[figure.x.length - 1];
  x.min = first <= x.max / 20 ? 0 : first;
  x.splitLine.show = false;
  x.splitNumber = 6;
  if (figure.scale === 'POWERS_OF_TWO') {
    x.interval = 1;
    x.axisLabel.formatter = function (power) { return String(Math.pow(2, power)); };
  } else if (figure.scale === 'DAYS') {
    x.interval = x.max / 12;
    x.axisLabel.align = 'left';
    x.axisLabel.padding = [0, 0, 0, 34];
    x.axisLabel.formatter = function (day) {
      return MONTHS[Math.round(day / x.interval)] || '';
    };
  }
  return x;
}

function curve(series, x) {
  var colour = COLOURS[series.colour];
  var shape = SHAPES[series.colour];
  return {
    type: 'line',
    name: series.name,
    data: x.map(function (value, i) { return [value, series.y[i]]; }),
    step: series.mark === 'STEPS' && 'middle',
    clip: false,
    showSymbol: series.mark === 'POINTS',
    symbol: series.mark !== 'POINTS' ? 'none' : series.dashed ? 'empty' + shape : shape,
    symbolSize: shape === 'triangle' || shape === 'diamond' ? 8 : 6.5,
    color: colour,
    lineStyle: { width: x.length > 200 ? 1.4 : 2, type: series.dashed ? [6, 4] : 'solid' },
    areaStyle: series.mark === 'AREA' ? { opacity: 0.2 } : undefined
  };
}

// The legend stands in rows of equal columns, so that its height is known beforehand.
function legend(series, left, top, right) {
  var names = series.map(function (each) { return each.name; });
  var longest = Math.max.apply(null, names.map(function (name) { return name.length; }));
  var width = 54 + 6.6 * longest;
  var columns = Math.min(names.length, Math.floor((right - left) / width));
  var rows = Math.ceil(names.length / columns);
  var parts = [];
  for (var start = 0; start < names.length; start += rows) {
    parts.push({
      data: names.slice(start, start + rows),
      orient: 'vertical',
      align: 'left',
      left: left + parts.length * width,
      top: top,
      padding: 0,
      itemWidth: 30,
      itemHeight: 9,
      itemGap: 7,
      itemStyle: { opacity: series[start].mark === 'POINTS' ? 1 : 0 },
      textStyle: { color: INK, fontSize: 13 }
    });
  }
  return { parts: parts, height: 20 * rows + 6 };
}

function plot(figure, width) {
  if (figure.scale === 'POWERS_OF_TWO') {
    figure.x = figure.x.map(function (value) { return Math.log(value) / Math.LN2; });
  }
  var key = figure.series.length > 1 ? legend(figure.series, 68, 370, width) : { parts: [], height: 0 };
  var y = axis(figure.yLabel, 50);
  var whole = figure.series.every(function (series) {
    return series.y.every(function (value) { return value === Math.round(value); });
  });
  y.minInterval = whole ? 1 : 0;
  return {
    height: 370 + key.height,
    grid: { left: 68, right: 22, top: 14, height: 296 },
    legend: key.parts,
    xAxis: horizontalAxis(figure),
    yAxis: y,
    series: figure.series.map(function (series) { return curve(series, figure.x); })
  };
}

function whisker(bar, row) {
  var text = { show: true, position: 'right', formatter: bar.label, color: INK, fontSize: 13 };
  var size = bar.halfWidth > 0 ? [1.5, 10] : 0.01;
  return {
    type: 'line',
    color: INK,
    clip: false,
    symbol: 'rect',
    symbolSize: size,
    showAllSymbol: true,
    lineStyle: { width: 1.5 },
    data: [[bar.value - bar.halfWidth, row], { value: [bar.value + bar.halfWidth, row], label: text }]
  };
}

function bars(figure) {
  var colours = { table: COLOURS[0], recompiled: COLOURS[5], clairvoyant: '#cbd2d9' };
  var height = 40 * figure.bars.length;
  var names = axis('Policy', 140);
  names.type = 'category';
  names.inverse = true;
  names.data = figure.bars.map(function (bar) { return bar.name; });
  names.axisLabel = { color: INK, fontSize: 13 };
  names.axisTick.show = false;
  var longest = Math.max.apply(null, figure.bars.map(function (bar) { return bar.label.length; }));
  var filled = figure.bars.map(function (bar) {
    return { value: bar.value, itemStyle: { color: colours[bar.name] || COLOURS[4] } };
  });
  return {
    height: height + 70,
    grid: { left: 160, right: 6.5 * longest + 10, top: 10, height: height },
    xAxis: axis(figure.xLabel, 32),
    yAxis: names,
    series: [{ type: 'bar', barWidth: 24, data: filled }].concat(figure.bars.map(whisker))
  };
}

function draw(figure, title, width) {
  var options = figure.kind === 'bars' ? bars(figure) : plot(figure, width);
  options.animation = false;
  options.backgroundColor = '#ffffff';
  options.textStyle = { fontFamily: FONT };
  var size = { renderer: 'svg', ssr: true, width: width, height: options.height };
  var chart = echarts.init(null, null, size);
  chart.setOption(options);
  var svg = chart.renderToSVGString();
  chart.dispose();
  // Several figures share a page, on which an id may stand only once.
  var opened = svg.indexOf('>');
  var body = svg.slice(opened + 1).replace(' id="0"', '');
  return svg.slice(0, opened) + ' role="img">\n<title>' + title + '</title>' + body + '\n';
}
