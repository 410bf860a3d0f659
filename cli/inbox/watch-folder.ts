import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Bucket } from '../../functions/aws/bucket.ts';
import { isClutter } from '../../functions/inbox/layout.ts';
import { messageOf } from '../../shared/errors.ts';
import { writeWhole } from '../local/state-folder.ts';
import { note } from '../output.ts';
import { readUserFile } from '../read-user-file.ts';
import { dropFile, settingsFirst, withdrawFile } from './drop-file.ts';

/** Looking works on network drives, where change events do not. */
const LOOK_EVERY_MS = 500;

const mirroredSchema = z.object({
  formatVersion: z.literal(1),
  files: z.array(z.tuple([z.string(), z.string()])),
});

/** Each file's key, with a stamp that changes when the file does. */
type Stamps = Map<string, string>;

export const inboxFolder = (stateFolder: string): string => join(stateFolder, 'inbox');

/**
 * Mirrors the state's inbox folder into the inbox bucket until the signal comes. A change counts once two looks
 * agree, so a copy in progress is left alone. Objects that were put with an S3 client are never removed.
 */
export async function watchInboxFolder(
  stateFolder: string,
  inbox: Bucket,
  signal: AbortSignal,
): Promise<void> {
  const folder = inboxFolder(stateFolder);
  const record = join(stateFolder, 'inbox-mirror.json');
  const mirrored: Stamps = new Map(
    existsSync(record) ? mirroredSchema.parse(JSON.parse(readFileSync(record, 'utf8'))).files : [],
  );
  const complaints = new Set<string>();
  let earlier: Stamps | undefined;

  async function mirror(key: string, stamp: string | undefined): Promise<void> {
    if (stamp === undefined) {
      await withdrawFile(inbox, key);
      mirrored.delete(key);
    } else {
      await dropFile(inbox, key, await readUserFile(join(folder, key)));
      mirrored.set(key, stamp);
    }
    writeWhole(record, { formatVersion: 1, files: [...mirrored] });
  }

  function complainOnce(error: unknown): void {
    if (!complaints.has(messageOf(error))) note(`Could not drop ${messageOf(error)}`);
    complaints.add(messageOf(error));
  }

  async function look(): Promise<void> {
    const now = stampsIn(folder);
    for (const key of new Set([...now.keys(), ...mirrored.keys()])) {
      const isSettled = earlier !== undefined && earlier.get(key) === now.get(key);
      if (isSettled && mirrored.get(key) !== now.get(key))
        await mirror(key, now.get(key)).catch(complainOnce);
    }
    earlier = now;
  }

  mkdirSync(folder, { recursive: true });
  while (!signal.aborted) {
    await look().catch(complainOnce);
    await sleep(LOOK_EVERY_MS);
  }
}

/** Settings first, then the files in the order in which they arrived. */
function stampsIn(folder: string): Stamps {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((path) => {
    const key = path.split(sep).join('/');
    const stats = isClutter(key) ? undefined : statSync(join(folder, path), { throwIfNoEntry: false });
    return stats?.isFile() ? [{ key, stats }] : [];
  });
  files.sort((a, b) => settingsFirst(a.key, b.key) || a.stats.ctimeMs - b.stats.ctimeMs);
  return new Map(files.map(({ key, stats }) => [key, `${stats.size} ${stats.mtimeMs}`]));
}
