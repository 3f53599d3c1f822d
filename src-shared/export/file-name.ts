const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;
/** In characters, each of up to four bytes, within the 255 bytes that file systems allow. */
const LONGEST = 60;

/** A file name from a user's text that is valid on every system, and names no folder. */
export function safeFileName(title: string, extension: string): string {
  const plain = title.replace(/[<>:"/\\|?*\p{C}]/gu, ' ').replace(/\s+/g, ' ');
  const name =
    [...plain]
      .slice(0, LONGEST)
      .join('')
      .replace(/^[ .]+|[ .]+$/g, '') || 'Holdback';
  return `${RESERVED_ON_WINDOWS.test(name) ? '_' : ''}${name}.${extension}`;
}
