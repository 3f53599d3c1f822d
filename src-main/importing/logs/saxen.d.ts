/** The part of saxen that the workbook reader uses. The package has no types of its own. */
declare module 'saxen' {
  export function decode(text: string): string;
  export class Parser {
    on(event: 'openTag', handle: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: 'closeTag' | 'text' | 'cdata', handle: (nameOrText: string) => void): void;
    on(event: 'error', handle: (error: Error) => void): void;
    write(xml: string): void;
    end(): void;
  }
}
