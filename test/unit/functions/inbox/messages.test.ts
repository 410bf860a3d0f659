import { describe, expect, it } from 'vitest';
import { readMessage } from '../../../../functions/inbox/messages.ts';

describe("S3's messages", () => {
  it('have their keys decoded as a web form is', () => {
    const body = JSON.stringify({ Records: [{ s3: { object: { key: 'north/a%C3%B1o+1%2B2.csv' } } }] });
    expect(readMessage(body).keys).toEqual(['north/año 1+2.csv']);
  });

  it('include a test message, which the local server never sends and which asks for nothing', () => {
    const body = JSON.stringify({ Service: 'Amazon S3', Event: 's3:TestEvent', Bucket: 'inbox' });
    expect(readMessage(body)).toEqual({ keys: [], hints: [] });
  });
});
