// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an ambient module cannot be imported
/// <reference path="./saxen.d.ts" />
import { promisify } from 'node:util';
import { decode, Parser } from 'saxen';
import yauzl from 'yauzl';
import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { formatBytes } from '../../../src-shared/words/format';

/** Element names come without their namespace prefix. `text` is all of it since the last opening tag. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Record<string, string>): void;
  close?(name: string, text: string): void;
}

export const unescapeXml = (text: string): string => (text.includes('&') ? decode(text) : text);
const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A zip archive of XML parts, each of which is read as a stream. */
export class XmlPackage {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly parts: Map<string, yauzl.Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<XmlPackage> {
    // With validateEntrySizes, a part that unpacks to more than it declares ends in an error at that point.
    const open = promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer);
    const zip = await open(bytes, { validateEntrySizes: true });
    const parts = new Map<string, yauzl.Entry>();
    await new Promise((resolve, reject) => {
      zip.on('entry', (entry: yauzl.Entry) => parts.set(entry.fileName.toLowerCase(), entry));
      zip.on('end', resolve).on('error', reject);
    });
    return new XmlPackage(zip, parts);
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  checkSize(paths: string[]): void {
    const size = paths.reduce((sum, path) => sum + (this.parts.get(path.toLowerCase())?.uncompressedSize ?? 0), 0);
    if (size <= LIMITS.log.unpackedBytes) return;
    const limit = formatBytes(LIMITS.log.unpackedBytes);
    refuse('', `The workbook unpacks to ${formatBytes(size)}, and the limit is ${limit}. Save the sheet as CSV.`);
  }

  /** Does nothing if there is no such part. */
  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) return;
    this.checkSize([path]);
    const parser = new Parser();
    let text = '';
    parser.on('openTag', (name, attributes) => {
      text = '';
      visitor.open?.(localName(name), attributes);
    });
    parser.on('text', (part) => (text += part));
    parser.on('cdata', (part) => (text += part.replaceAll('&', '&amp;')));
    parser.on('closeTag', (name) => visitor.close?.(localName(name), unescapeXml(text)));
    parser.on('error', (error) => {
      throw error;
    });
    const stream = await new Promise<NodeJS.ReadableStream>((resolve, reject) =>
      this.zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened))),
    );
    const decoder = new TextDecoder();
    await new Promise((resolve, reject) => {
      stream.on('end', resolve).on('error', reject);
      stream.on('data', (chunk: Buffer) => {
        try {
          parser.write(decoder.decode(chunk, { stream: true }));
        } catch (error) {
          stream.pause();
          reject(error);
        }
      });
    });
    parser.end();
  }
}
