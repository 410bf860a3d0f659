// The boxes and times that a user asks a backtest about.
import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { isMissing, parseNumber } from '../../io/formats/numbers.ts';
import { DELIMITERS, type Delimiter, rowsOf, splitCells } from '../../io/formats/table/cells.ts';
import { linesOf, quoted } from '../../io/formats/text.ts';
import { parseTime } from '../../io/formats/time.ts';
import { placeFields } from '../../math/geometry/bounds.ts';
import { isoTime } from '../../math/time.ts';

/** They travel in the region's settings, which may be 1 MB. */
export const MOST_GIVEN_CASES = 4000;
const COLUMNS = ['id', 'issued', 'west', 'east', 'south', 'north'];
const LAST_HEADER_LINE = 30;

const { latitude, longitude } = placeFields;

export const givenCaseSchema = z
  .strictObject({
    id: z.string().min(1).max(64).describe('Any name for the case.'),
    issued: z.iso.datetime().describe('Its issue time.'),
    west: longitude,
    east: longitude,
    south: latitude,
    north: latitude,
    mainshock: z
      .number()
      .min(0)
      .max(10)
      .optional()
      .describe("The magnitude that `larger` means. By default that of the box's mainshock."),
  })
  .refine(({ south, north }) => south < north, 'south must be below north')
  .refine(({ west, east }) => west !== east, 'west and east must differ');
export type GivenCase = z.infer<typeof givenCaseSchema>;

/** A score with a case left out would be another score, so a bad row stops the reading. */
export function readCases(text: string, file: string): GivenCase[] {
  const { line, names, delimiter } = headerOf(text, file);
  const cases = new Map<string, GivenCase>();
  for (const { number, cells, text: written } of rowsOf({ text, file }, delimiter, line + 1)) {
    const fault = (cause: string): InputError => new InputError(cause, { file, line: number });
    if (cells === undefined) throw fault('a quote is not closed');
    if (written.startsWith('#') || cells.every((cell) => cell === '')) continue;
    if (cells.slice(names.length).some((cell) => cell !== ''))
      throw fault('the row has more cells than the header');
    const given = caseOf((name) => cells[names.indexOf(name)] ?? '', fault);
    if (cases.has(given.id)) throw fault(`the id ${quoted(given.id)} is used twice`);
    if (cases.set(given.id, given).size > MOST_GIVEN_CASES)
      throw fault(`a file may hold ${MOST_GIVEN_CASES} cases at most: split it`);
  }
  if (cases.size === 0) throw new InputError('there is no case under the header', { file });
  return [...cases.values()];
}

interface Header {
  line: number;
  names: string[];
  delimiter: Delimiter;
}

/** The line near the top that names the most columns, so a title may stand above it. */
function headerOf(text: string, file: string): Header {
  const lacking = (names: string[]): string[] => COLUMNS.filter((name) => !names.includes(name));
  let best: Header = { line: 1, names: [], delimiter: ',' };
  for (const line of linesOf(text, file)) {
    if (line.number > LAST_HEADER_LINE) break;
    for (const delimiter of DELIMITERS) {
      const names = (splitCells(line.text, delimiter) ?? []).map((name) => name.toLowerCase());
      if (lacking(names).length < lacking(best.names).length) best = { line: line.number, names, delimiter };
    }
  }
  const where = { file, line: best.line };
  if (lacking(best.names).length > 0)
    throw new InputError(
      `the header lacks ${lacking(best.names).join(', ')}. Cases need ${COLUMNS.join(',')}`,
      where,
    );
  const twice = [...COLUMNS, 'mainshock'].find(
    (name) => best.names.indexOf(name) !== best.names.lastIndexOf(name),
  );
  if (twice) throw new InputError(`the header has ${twice} twice`, where);
  return best;
}

function caseOf(cell: (name: string) => string, fault: (cause: string) => InputError): GivenCase {
  const numberIn = (name: string): number => {
    const value = parseNumber(cell(name));
    if (Number.isNaN(value)) throw fault(`${name} ${quoted(cell(name))} is not a number`);
    return value;
  };
  const issued = parseTime(cell('issued'));
  if (Number.isNaN(issued))
    throw fault(`issued ${quoted(cell('issued'))} is not a time; write 2019-07-06T03:00Z`);
  const parsed = givenCaseSchema.safeParse({
    id: cell('id'),
    issued: isoTime(issued),
    ...Object.fromEntries(COLUMNS.slice(2).map((name) => [name, numberIn(name)])),
    mainshock: isMissing(cell('mainshock')) ? undefined : numberIn('mainshock'),
  });
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw fault([...path, message].join(': '));
}
