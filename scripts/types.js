// Writes the declarations of the API: those of src/index.ts and of all that they refer to.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

export function writeTypes() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(['src/index.ts'], { ...options, noCheck: true });

  const needed = new Set([path.resolve('src/index.ts')]);
  for (const source of needed) {
    program.emit(program.getSourceFile(source), (file, text) => {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) needed.add(path.resolve(source, '..', fileName.replace(/\.js$/, '.ts')));
      }
    });
  }
}
