import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { changedRuns } from '../../../../site/sharing/changes.ts';
import { wrapText } from '../../../../site/sharing/wrap-text.ts';
import { escapeXml } from '../../../../site/sharing/xml.ts';

describe('changedRuns', () => {
  it('keeps the first run and each that differs from the one before', () => {
    expect(changedRuns(['red 4', 'red 3', 'none 2', 'none 1'], (run) => run.split(' ')[0])).toEqual([
      'red 3',
      'none 1',
    ]);
  });

  it('does not take the end of a full history for a change', () => {
    expect(changedRuns(Array(201).fill('red'), String)).toEqual([]);
  });
});

it('keeps any text inside its XML element and attribute', () => {
  const awkward = fc.constantFrom('<', '>', '&', '"', ']]>', '\0', '\u001b', '\ud800', '\uffff', 'a', '震');
  fc.assert(
    fc.property(fc.string({ unit: awkward }), (text) => {
      const tags = [];
      const parser = new SaxesParser();
      parser.on('opentag', ({ name }) => tags.push(name));
      parser.write(`<a b="${escapeXml(text)}">${escapeXml(text)}</a>`).close();
      expect(tags).toEqual(['a']);
    }),
    { seed: 1 },
  );
});

it('wraps text and marks what it cuts', () => {
  expect(wrapText('one two three four five six', 9, 2)).toEqual(['one two', 'three fo…']);
});
