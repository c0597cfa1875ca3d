// HRX archives (https://github.com/google/hrx): each file starts with a line `<===> path`.

/** The files by path. A comment, which is a boundary without a path, is kept under the empty path. */
export function parseHrx(text) {
  const files = {};
  let path;
  for (const line of text.split(/(?<=\n)/)) {
    if (line.startsWith('<===>')) files[(path = line.slice('<===>'.length).trim())] ??= '';
    else if (path !== undefined) files[path] += line;
  }
  // Blank lines may set the files apart; each ends in one line break.
  for (const name of Object.keys(files)) files[name] = files[name].replace(/(\r?\n)(\r?\n)+$/, '$1');
  return files;
}

export function printHrx(files) {
  return Object.entries(files)
    .map(([path, text]) => `${`<===> ${path}`.trim()}\n${text}`)
    .join('\n');
}
