// Makes a generated project smaller for as long as it keeps failing.

const pathsIn = (statements) =>
  statements.flatMap(({ path, body = [] }) => [...(path ? [path] : []), ...pathsIn(body)]);

function withoutUnloadedFiles(project) {
  const loaded = new Set(project.entries);
  for (const path of loaded) for (const target of pathsIn(project.files.get(path))) loaded.add(target);
  return { ...project, files: new Map([...project.files].filter(([path]) => loaded.has(path))) };
}

/** The statements with one of them dropped or simplified, at any depth. */
function* smallerBlocks(statements, files) {
  for (let index = statements.length - 1; index >= 0; index--) {
    const statement = statements[index];
    yield statements.toSpliced(index, 1);
    if (statement.rule === '@import') yield statements.toSpliced(index, 1, ...files.get(statement.path));
    if (!statement.body) continue;
    if (!statement.defines && pathsIn(statement.body).length > 0)
      yield statements.toSpliced(index, 1, ...statement.body);
    for (const body of smallerBlocks(statement.body, files)) yield statements.with(index, { ...statement, body });
  }
}

function inScss({ files, entries, ...rest }) {
  const rename = (path) => path?.replace(/\.sass$/, '.scss');
  const convert = (statements) =>
    statements?.map((statement) => ({ ...statement, path: rename(statement.path), body: convert(statement.body) }));
  const converted = [...files].map(([path, statements]) => [rename(path), convert(statements)]);
  return { ...rest, entries: entries.map(rename), files: new Map(converted) };
}

function* smallerProjects(project) {
  const { files, entries } = project;
  if (entries.length > 1) for (const entry of entries) yield { ...project, entries: [entry] };
  if (project.joinsImports) yield { ...project, joinsImports: false };
  if ([...files.keys()].some((path) => path.endsWith('.sass'))) yield inScss(project);
  // A package that loses a declaration may need the project's globals, and then no migration is possible.
  for (const [path, statements] of [...files].filter(([path]) => !path.startsWith('node_modules/'))) {
    for (const smaller of smallerBlocks(statements, files))
      yield { ...project, files: new Map(files).set(path, smaller) };
  }
}

export async function shrink(project, stillFails) {
  let smallest = project;
  let candidates = [...smallerProjects(smallest)];
  // After a success the search goes on from the same place, as what came before it has just been tried.
  for (let index = 0, misses = 0; misses < candidates.length;) {
    const candidate = withoutUnloadedFiles(candidates[index % candidates.length]);
    if (await stillFails(candidate)) {
      [smallest, misses, index] = [candidate, 0, index % candidates.length];
      candidates = [...smallerProjects(smallest)];
    } else {
      index++;
      misses++;
    }
  }
  return smallest;
}
