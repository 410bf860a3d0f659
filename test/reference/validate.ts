// npm run validate [-- WORD]: recomputes the tables of docs/validation.md. Each `NAME.validation.ts` exports
// `tables()`, whose Markdown replaces the text between `<!-- NAME -->` and `<!-- /NAME -->`.
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasRealData, missingDataMessage } from '../support/real-data.ts';

const page = join(import.meta.dirname, '../../docs/validation.md');
const word = process.argv[2] ?? '';

if (!hasRealData) throw new Error(missingDataMessage);
for (const file of globSync('*.validation.ts', { cwd: import.meta.dirname }).sort()) {
  const name = file.replace('.validation.ts', '');
  if (!name.includes(word)) continue;
  const section = new RegExp(`<!-- ${name} -->.*<!-- /${name} -->`, 's');
  if (!section.test(readFileSync(page, 'utf8')))
    throw new Error(`docs/validation.md has no markers for ${name}`);
  const tables = await (await import(join(import.meta.dirname, file))).tables();
  console.log(`\n## ${name}\n\n${tables}`);
  const text = readFileSync(page, 'utf8').replace(
    section,
    () => `<!-- ${name} -->\n${tables}\n<!-- /${name} -->`,
  );
  writeFileSync(page, text);
}
