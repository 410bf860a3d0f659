import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

export const NOTICES_FILE = 'dist/THIRD-PARTY-NOTICES.txt';

const PREFACE = `Aftercast's bundles hold code, fonts and data from other packages. These are the licences of
every package that it was built with, whether or not a part of that package is in a bundle.`;

/** The bundles copy other people's work, and most licences ask that their text travel with the copy. */
export function writeNotices(): void {
  const folders = Object.keys(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages).filter(Boolean);
  const files = folders.flatMap((folder) =>
    globSync(`${folder}/{LICEN[CS]E,[Ll]icen[cs]e,NOTICE}{,.md,.txt}`),
  );
  const byText = Map.groupBy(files, (file) => readFileSync(file, 'utf8').trim());
  const sections = [...byText].map(([text, sharing]) => {
    const names = new Set(
      sharing.map((file) =>
        dirname(file)
          .split(/node_modules./)
          .at(-1),
      ),
    );
    return `${[...names].join(', ')}\n\n${text}`;
  });
  writeFileSync(NOTICES_FILE, `${[PREFACE, ...sections].join(`\n\n${'='.repeat(80)}\n`)}\n`);
}
