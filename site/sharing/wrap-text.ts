/** Breaks at spaces into at most `most` lines. An ellipsis marks whatever is cut. */
export function wrapText(text: string, characters: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    const fits = last >= 0 && lines[last].length + 1 + word.length <= characters;
    if (fits || lines.length === most) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => (line.length > characters ? `${line.slice(0, characters - 1)}…` : line));
}
