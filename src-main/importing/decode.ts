import { analyse } from 'chardet';
import iconv from 'iconv-lite';

export interface DecodedText {
  text: string;
  encoding: string;
}

const SAMPLE_BYTES = 65_536;
const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

/** Without a mark, UTF-16 shows by its digits and punctuation: every other byte of those is zero. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked[0];
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 8 || Math.min(even, odd) > sample.length / 50) return undefined;
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

/** Judged by the lines with other than ASCII in them. Where those say little, Western European is by far the likeliest. */
function guessCodePage(bytes: Buffer): string {
  const first = Math.max(0, bytes.findIndex((byte) => byte > 127) - 200);
  const words =
    bytes.toString('latin1', first, first + SAMPLE_BYTES).match(/[a-z ]*[\x80-\xff][a-z \x80-\xff@-~]*/gi) ?? [];
  const sample = words.join(' ');
  // Kana are a sure sign even in one word, where the statistics are not.
  const asJapanese = iconv.decode(Buffer.from(sample, 'latin1'), 'Shift_JIS');
  if (/[\u3041-\u30fc]{2}/.test(asJapanese) && !asJapanese.includes('\ufffd')) return 'Shift_JIS';
  const hasForeignScript = /[\x80-\xff]{3}/.test(sample);
  const guess = analyse(Buffer.from(sample, 'latin1')).find(
    ({ name }) => !/^(UTF|ASCII)/.test(name) && iconv.encodingExists(name),
  );
  if (!guess || guess.name === 'ISO-8859-1' || (!hasForeignScript && guess.confidence < 60)) return 'windows-1252';
  return guess.name;
}

/** The text of a file in any usual encoding, without its byte-order mark. The one place where bytes become text. */
export function decodeText(data: Uint8Array): DecodedText {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  // A file that was saved twice may have two marks, and one from DOS an end-of-file character.
  const tidy = (text: string): string => text.replace(/^\ufeff+/, '').slice(0, text.endsWith('\x1a') ? -1 : undefined);
  let encoding = wideEncoding(bytes);
  if (!encoding) {
    try {
      return { text: tidy(new TextDecoder('utf-8', { fatal: true }).decode(bytes)), encoding: 'UTF-8' };
    } catch {
      encoding = guessCodePage(bytes);
    }
  }
  return { text: tidy(iconv.decode(bytes, encoding)), encoding };
}
