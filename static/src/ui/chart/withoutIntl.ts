// The build gives uPlot this in place of Intl. uPlot makes two formats as it loads, and our charts use neither.
// Making them would hold up the opening screen for the browser's locale data, and fails in WebKit under LANG=C.UTF-8.

class UnusedFormat {
  format = String;
  resolvedOptions = Object;
}

export { UnusedFormat as "Intl.NumberFormat", UnusedFormat as "Intl.DateTimeFormat" };
