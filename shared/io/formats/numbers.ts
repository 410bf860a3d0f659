const MISSING =
  /^(|na|n\/a|n\.a\.|#n\/a|<na>|nan|nat|null|none|nil|\\n|-+|-\.-|[–—?.]|\*+|missing|unknown)$/i;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const LONGEST_NUMBER = 64;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Whether a trimmed cell says that its value is unknown. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** A number with a decimal point or comma, or NaN. Unlike `Number`, it refuses '', hex and Infinity. */
export function parseNumber(cell: string): number {
  const plain = parseShortDecimal(cell);
  if (!Number.isNaN(plain) || cell === '' || cell.length > LONGEST_NUMBER) return plain;
  const value = DECIMAL.test(cell) ? Number(cell) : parseUnusual(cell);
  return Number.isFinite(value) ? value + 0 : Number.NaN;
}

function parseUnusual(cell: string): number {
  const text = withDecimalPoint(
    withNarrowCharacters(cell)
      .trim()
      .replace(/^[−–]/, '-')
      .replace(/(?<=\d)d(?=[+-]\d)/i, 'e'),
  );
  return DECIMAL.test(text) ? Number(text) : Number.NaN;
}

/** Turns the full-width digits and signs of East Asian keyboards into ASCII. */
export function withNarrowCharacters(text: string): string {
  return text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
}

/** NaN for any other character. */
export function digitAt(text: string, at: number): number {
  const digit = text.charCodeAt(at) - ZERO;
  return digit >= 0 && digit <= 9 ? digit : Number.NaN;
}

/** Up to 15 digits are exact in a double, as is a power of ten, so one division rounds correctly. */
function parseShortDecimal(cell: string): number {
  const negative = cell.charCodeAt(0) === MINUS;
  let whole = 0;
  let digits = 0;
  let point = -1;
  for (let i = negative ? 1 : 0; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) {
      whole = whole * 10 + (code - ZERO);
      digits++;
    } else if (code === POINT && point < 0) point = digits;
    else return Number.NaN;
  }
  if (digits === 0 || digits >= POWERS_OF_TEN.length) return Number.NaN;
  const value = point < 0 ? whole : whole / POWERS_OF_TEN[digits - point];
  return negative ? 0 - value : value;
}

function withDecimalPoint(text: string): string {
  if (/^[+-]?\d{1,3}(,\d{3})+\.\d*$/.test(text)) return text.replaceAll(',', '');
  if (/^[+-]?\d{1,3}(\.\d{3})+,\d*$/.test(text)) return text.replaceAll('.', '').replace(',', '.');
  return text.replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '').replace(',', '.');
}

const SEXAGESIMAL = /^(\d{1,3})\s*[°º]\s*(?:([\d.,]+)\s*(?:['′’]\s*(?:([\d.,]+)\s*(?:["″”]|''))?)?)?$/;

/** Spanish, Indonesian, Japanese and Chinese words for a hemisphere. */
const HEMISPHERES: [word: RegExp, letter: string][] = [
  [/LU$|^北[緯纬]/, 'N'],
  [/LS$|^南[緯纬]/, 'S'],
  [/BT$|^[東东][経經经]/, 'E'],
  [/BB$|O$|^西[経經经]/, 'W'],
];

/** Degrees, also as `117.5W`, `N 35.7` or `35°42'18"N`. `hemispheres` is 'NS' or 'EW'. */
export function parseDegrees(cell: string, hemispheres: 'NS' | 'EW'): number {
  const plain = parseNumber(cell);
  if (!Number.isNaN(plain) || cell.length > LONGEST_NUMBER) return plain;
  const text = HEMISPHERES.reduce(
    (written, [word, letter]) => written.replace(word, letter),
    withNarrowCharacters(cell)
      .trim()
      .toUpperCase()
      .replace(/[度˚゜]/, '°')
      .replace('分', "'")
      .replace('秒', '"'),
  );
  const letter = [text[0], text[text.length - 1]].find((end) => end && hemispheres.includes(end));
  const signed = (letter ? text.replace(letter, '') : text).trim();
  const unsigned = signed.replace(/^[-−–]/, '');
  if (letter && unsigned !== signed) return Number.NaN;
  const [, degrees = unsigned.replace(/\s?[°º]$/, ''), minutes = '0', seconds = '0'] =
    SEXAGESIMAL.exec(unsigned) ?? [];
  if (parseNumber(minutes) >= 60 || parseNumber(seconds) > 60) return Number.NaN;
  const size = parseNumber(degrees) + parseNumber(minutes) / 60 + parseNumber(seconds) / 3600;
  return letter === hemispheres[1] || unsigned !== signed ? 0 - size : size;
}
