// Turns a figure's data into ECharts options, and those into SVG. Run by Charts.java.

var FONT = 'Helvetica, Arial, Liberation Sans, sans-serif';
var INK = '#1f2933';
var MUTED = '#52606d';
var RULE = '#e4e7eb';

// Okabe and Ito's palette, which stays distinct with each kind of colour blindness.
var COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'];
var SHAPES = ['circle', 'triangle', 'rect', 'diamond', 'roundRect', 'circle', 'triangle'];
var MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
var NARROW = 480;

// An upper estimate, in pixels, of the widest of these labels. Without Arial, Linux uses the wider DejaVu Sans.
function textWidth(labels) {
  return Math.ceil(7.6 * Math.max.apply(null, labels.map(function (label) { return label.length; })));
}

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

function horizontalAxis(figure, width, plotWidth) {
  var x = axis(figure.xLabel, 32);
  var first = figure.x[0];
  x.max = figure.x[figure.x.length - 1];
  x.min = first <= x.max / 20 ? 0 : first;
  x.splitLine.show = false;
  x.splitNumber = width < NARROW ? 5 : 6;
  x.axisLabel.hideOverlap = true;
  if (figure.scale === 'POWERS_OF_TWO') {
    x.interval = width < NARROW ? 2 : 1;
    x.axisLabel.formatter = function (power) { return String(Math.pow(2, power)); };
  } else if (figure.scale === 'DAYS') {
    x.interval = x.max / 12;
    x.axisLabel.align = 'left';
    x.axisLabel.padding = [0, 0, 0, plotWidth / 24 - (width < NARROW ? 4 : 11)];
    x.axisLabel.formatter = function (day) {
      var month = Math.round(day / x.interval);
      return (MONTHS[month] || '').slice(0, width < NARROW ? 1 : 3) + (figure.guessed.indexOf(month) < 0 ? '' : '*');
    };
  }
  return x;
}

// Shades the guessed months behind a series.
function shade(series, figure) {
  var month = figure.x[figure.x.length - 1] / 12;
  if (figure.guessed.length > 0) {
    series.markArea = {
      itemStyle: { color: '#9aa5b1', opacity: 0.25 },
      data: figure.guessed.map(function (index) { return [{ xAxis: index * month }, { xAxis: (index + 1) * month }]; })
    };
  }
  return series;
}

function curve(series, x, width) {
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
    symbolSize: (shape === 'triangle' || shape === 'diamond' ? 8 : 6.5) * (width < NARROW ? 0.7 : 1),
    color: colour,
    lineStyle: { width: x.length > 200 ? 1.4 : 2, type: series.dashed ? [6, 4] : 'solid' },
    areaStyle: series.mark === 'AREA' ? { opacity: 0.2 } : undefined
  };
}

// The legend stands in rows of equal columns, so that its height is known beforehand.
function legend(series, left, top, right) {
  var names = series.map(function (each) { return each.name; });
  var width = 44 + textWidth(names);
  var columns = Math.max(1, Math.min(names.length, Math.floor((right - left) / width)));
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
  var narrow = width < NARROW;
  if (narrow && figure.x.length > 12) {
    // So many points would run together.
    figure.series.forEach(function (series) { series.mark = series.mark.replace('POINTS', 'LINE'); });
  }
  var grid = narrow ? { left: 48, right: 16, top: 32, height: 220 } : { left: 68, right: 22, top: 14, height: 296 };
  var bottom = grid.top + grid.height + 60;
  var key = figure.series.length > 1 ? legend(figure.series, narrow ? 8 : 68, bottom, width) : { parts: [], height: 0 };
  var y = axis(narrow ? '' : figure.yLabel, 50);
  var whole = figure.series.every(function (series) {
    return series.y.every(function (value) { return value === Math.round(value); });
  });
  y.minInterval = whole ? 1 : 0;
  var x = horizontalAxis(figure, width, width - grid.left - grid.right);
  if (narrow) {
    x.nameTextStyle.fontSize = 12;
  }
  return {
    height: bottom + key.height,
    title: narrow ? heading(figure.yLabel, 0, 0, INK) : [],
    grid: grid,
    legend: key.parts,
    xAxis: x,
    yAxis: y,
    series: figure.series.map(function (series, index) {
      var line = curve(series, figure.x, width);
      return index === 0 ? shade(line, figure) : line;
    })
  };
}

function heading(text, left, top, colour) {
  return { text: text, left: left, top: top, padding: 2, textStyle: { color: colour, fontSize: 13, fontWeight: 'normal' } };
}

// A line along 0, broken but for the days whose value is 0.
function emptyDays(days, values) {
  var points = [];
  days.forEach(function (day, i) {
    if (values[i] === 0) {
      points.push([day - 1, 0], [day, 0]);
    } else if (values[i - 1] === 0) {
      points.push([day, null]);
    }
  });
  return points;
}

// One panel for each band, one above the other, on a scale of 0 to 100.
function bands(figure, width) {
  var narrow = width < NARROW;
  var left = narrow ? 36 : 68;
  var height = narrow ? 110 : 150;
  var options = { title: [], grid: [], xAxis: [], yAxis: [], series: [] };
  var highs = figure.series.filter(function (series) { return series.mark === 'HIGH_EDGE'; });
  highs.forEach(function (high, panel) {
    var low = figure.series.filter(function (series) {
      return series.mark === 'LOW_EDGE' && series.colour === high.colour;
    })[0];
    var colour = COLOURS[high.colour];
    var top = panel * (height + 66);
    var x = horizontalAxis(figure, width, width - left - 12);
    var y = axis(narrow ? '' : figure.yLabel, 44);
    x.name = '';
    x.gridIndex = y.gridIndex = panel;
    y.min = 0;
    y.max = 100;
    y.interval = 25;
    options.title.push(heading(high.name.split(',')[0] + (narrow ? ': ' + figure.yLabel : ''), left, top, colour));
    options.grid.push({ left: left, right: 12, top: top + 26, height: height });
    options.xAxis.push(x);
    options.yAxis.push(y);
    // The area is a closed line: along the high edge, and back along the low one.
    var outline = figure.x.map(function (day, i) { return [day, high.y[i]]; })
      .concat(figure.x.map(function (day, i) { return [day, low.y[i]]; }).reverse());
    options.series.push(shade({
      type: 'line',
      xAxisIndex: panel,
      yAxisIndex: panel,
      data: outline,
      symbol: 'none',
      color: colour,
      lineStyle: { width: narrow ? 0.4 : 0.8 },
      areaStyle: { opacity: 0.45 }
    }, figure), {
      type: 'line',
      xAxisIndex: panel,
      yAxisIndex: panel,
      data: emptyDays(figure.x, low.y),
      symbol: 'none',
      clip: false,
      color: INK,
      lineStyle: { width: 5 }
    });
  });
  options.height = highs.length * (height + 66) - 10;
  return options;
}

function whisker(bar, row) {
  var size = bar.halfWidth > 0 ? [1.5, 10] : 0.01;
  return {
    type: 'line',
    color: INK,
    clip: false,
    symbol: 'rect',
    symbolSize: size,
    showAllSymbol: true,
    lineStyle: { width: 1.5 },
    data: [[bar.value - bar.halfWidth, row], [bar.value + bar.halfWidth, row]]
  };
}

function barLabels(labels, side, shown) {
  return {
    type: 'category',
    show: shown,
    position: side,
    inverse: true,
    data: labels,
    axisTick: { show: false },
    axisLine: { show: side === 'left', lineStyle: { color: '#9aa5b1' } },
    axisLabel: { color: INK, fontSize: 13, interval: 0, margin: 10 }
  };
}

// A narrow figure has no room beside the bars, so their text stands above them.
function textAboveBars(bars, pitch) {
  return bars.reduce(function (texts, bar, row) {
    var value = heading(bar.label, 'right', 4 + row * pitch, INK);
    value.padding = [2, 8];
    return texts.concat(heading(bar.name, 6, 4 + row * pitch, INK), value);
  }, []);
}

function bars(figure, width) {
  var colours = { table: COLOURS[0], recompiled: COLOURS[5], clairvoyant: '#cbd2d9' };
  var narrow = width < NARROW;
  var height = (narrow ? 44 : 38) * figure.bars.length;
  var names = figure.bars.map(function (bar) { return bar.name; });
  var labels = figure.bars.map(function (bar) { return bar.label; });
  var x = axis(figure.xLabel, 32);
  var furthest = Math.max.apply(null, figure.bars.map(function (bar) { return bar.value + bar.halfWidth; }));
  if (furthest > 0) {
    x.max = 1.005 * furthest;
    x.axisLabel.showMaxLabel = false;
  }
  x.axisLabel.hideOverlap = true;
  x.splitNumber = narrow ? 3 : 6;
  x.splitLine.show = !narrow;
  var filled = figure.bars.map(function (bar) {
    return { value: bar.value, itemStyle: { color: colours[bar.name] || COLOURS[4] } };
  });
  return {
    height: height + 66,
    grid: { left: narrow ? 8 : textWidth(names) + 12, right: narrow ? 8 : textWidth(labels) + 12, top: 8, height: height },
    xAxis: x,
    yAxis: [barLabels(names, 'left', !narrow), barLabels(labels, 'right', !narrow)],
    title: narrow ? textAboveBars(figure.bars, height / names.length) : [],
    series: [{ type: 'bar', barWidth: narrow ? 12 : 24, data: filled }].concat(figure.bars.map(whisker))
  };
}

function draw(figure, title, width) {
  var layout = figure.kind === 'bars' ? bars : /EDGE/.test(figure.series[0].mark) ? bands : plot;
  var options = layout(figure, width);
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
