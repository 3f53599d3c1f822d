import type { Reply } from '../errors';
import type { Transport } from './api';
import { SCREENS } from './screens';

/** What the application menu can ask of the renderer. In a browser the same keys work without the menu. */
export const COMMANDS = {
  ...SCREENS,
  importScenarios: { label: 'Import Scenarios…', key: 'O' },
  exportScenario: { label: 'Export Scenario…', key: 'S' },
  exportLibrary: { label: 'Export Library…' },
  backUp: { label: 'Back Up Library…' },
  restore: { label: 'Restore From Backup…' },
  exportReport: { label: 'Export Report…', key: 'P' },
  switchTheme: { label: 'Switch Between Light and Dark', key: 'D' },
} satisfies Record<string, { label: string; key?: string }>;

export type CommandName = keyof typeof COMMANDS;

export interface FileKind {
  name: string;
  extensions: string[];
  /** In bytes. A larger file is refused unread. */
  limit: number;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export interface NamedSize {
  name: string;
  size: number;
}

/** What Electron's preload adds to the transport. The user picks every path, in a native dialog. */
export interface DesktopBridge extends Transport {
  /** Replies with `NamedBytes`, or null if the user cancels. */
  openFile(kind: FileKind): Promise<Reply>;
  /** For a file too large to hold in memory. Replies with `NamedSize`, or null if the user cancels. */
  openLargeFile(kind: FileKind): Promise<Reply>;
  /** Replies with a piece of that file, in base64. */
  readPiece(offset: number): Promise<Reply>;
  /** Replies whether the file was saved. */
  saveFile(file: NamedBytes): Promise<Reply>;
  onCommand(listener: (command: CommandName) => void): void;
}

export const IPC_CHANNELS = {
  call: 'holdback:call',
  event: 'holdback:event',
  command: 'holdback:command',
  openFile: 'holdback:open-file',
  openLargeFile: 'holdback:open-large-file',
  readPiece: 'holdback:read-piece',
  saveFile: 'holdback:save-file',
} as const;
