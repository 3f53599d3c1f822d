import { pipeline, type Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { promisify } from 'node:util';
import { createInflateRaw } from 'node:zlib';
import yauzl from 'yauzl';
import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { formatBytes } from '../../../src-shared/words/format';

/** Takes an element's attributes and its content, both as XML. */
type ElementReader = (attributes: string, content: string) => void;

/** The pattern of a namespace prefix, which any name may have. */
export const PREFIX = '(?:[\\w.-]+:)??';

const CHUNK_BYTES = 100_000;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_, code: string, name: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );
}

/** Finds the attribute of one name among those of an element. Empty if it is absent. */
export function attribute(name: string): (attributes: string) => string {
  const pattern = new RegExp(`\\s${PREFIX}${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const found = pattern.exec(attributes);
    return found ? unescapeXml(found[1] ?? found[2]) : '';
  };
}

/**
 * Finds the elements of one name, which must not nest, and returns where the unfinished rest of the XML begins.
 * A general parser, with an event for each tag, takes longer over a sheet than all the rest of reading and fitting it.
 */
export function elements(name: string): (xml: string, take: ElementReader) => number {
  // The name comes first in the pattern, since it is far rarer than "<".
  const tags = new RegExp(
    `${name}(?=[\\s/>])(?<=(<(/?)${PREFIX})${name})([^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*)>`,
    'g',
  );
  return (xml, take) => {
    let open: { at: number; attributes: string } | null = null;
    let end = (tags.lastIndex = 0);
    for (let tag; (tag = tags.exec(xml)); end = tags.lastIndex) {
      const [at, isClosing, attributes] = [tag.index - tag[1].length, tag[2] === '/', tag[3]];
      if (isClosing === !open) throw new Error(`its <${name}> tags do not pair up`);
      if (open) take(open.attributes, xml.slice(end, at));
      else if (attributes.endsWith('/')) take(attributes, '');
      open = open || attributes.endsWith('/') ? null : { at, attributes };
    }
    return open?.at ?? Math.max(end, xml.lastIndexOf('<'));
  };
}

/** XML without comments and with CDATA as escaped text, and apart from it any such section that has not ended yet. */
function withoutSections(xml: string): [string, string] {
  let unfinished = '';
  const sections = /<!(?:--.*?(?:-->|($))|\[CDATA\[(.*?)(?:\]\]>|($)))/gs;
  const plain = xml.replace(sections, (section: string, inComment?: string, text: string = '', inText?: string) => {
    if ((inComment ?? inText) !== undefined) unfinished = section;
    return unfinished ? '' : text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  });
  return [plain, unfinished];
}

/** A zip archive of XML parts, each of which is read as a stream. */
export class XmlPackage {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly parts: Map<string, yauzl.Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<XmlPackage> {
    const zip = await promisify<Buffer, yauzl.ZipFile>(yauzl.fromBuffer)(bytes);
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

  /** Unlike yauzl's own stream, this unpacks the next chunk on another thread while one is being read. */
  private async *unpack(entry: yauzl.Entry): AsyncGenerator<string> {
    const open = promisify<yauzl.Entry, object, Readable>(this.zip.openReadStream.bind(this.zip));
    const stored = await open(entry, entry.isCompressed() ? { decompress: false } : {});
    const options = { chunkSize: CHUNK_BYTES, readableHighWaterMark: 4 * CHUNK_BYTES };
    const stream = entry.isCompressed() ? pipeline(stored, createInflateRaw(options), () => {}) : stored;
    const decoder = new StringDecoder();
    let size = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > entry.uncompressedSize) throw new Error('a part is larger than it declares');
      yield decoder.write(chunk);
    }
  }

  /** Reads each element of one name in a part. Does nothing if there is no such part. */
  async read(path: string, name: string, take: ElementReader): Promise<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry?.uncompressedSize) return;
    this.checkSize([path]);
    const each = elements(name);
    let [pending, rest, root] = ['', '', ''];
    const readPending = (): void => {
      const [xml, unfinished] = withoutSections(rest + pending);
      root ||= /<([\w.:-]+)[\s/>]/.exec(xml)?.[1] ?? '';
      [rest, pending] = [xml.slice(each(xml, take)) + unfinished, ''];
    };
    // Waiting until the text has doubled keeps the time linear when one element spans many chunks.
    for await (const chunk of this.unpack(entry)) if ((pending += chunk).length >= rest.length) readPending();
    readPending();
    const isClosed = rest.startsWith(`</${root}`) || (rest.startsWith(`<${root}`) && rest.trimEnd().endsWith('/>'));
    if (!isClosed) throw new Error(`${path} ends too soon`);
  }
}
