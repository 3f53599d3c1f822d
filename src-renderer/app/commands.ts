import type { ScenarioEntry } from '../../src-shared/contract/api';
import { COMMANDS, type CommandName } from '../../src-shared/contract/desktop';
import { needsScenario, SCREENS, type ScreenName } from '../../src-shared/contract/screens';
import { refuse } from '../../src-shared/errors';
import { backUpLibrary, restoreLibrary } from '../library/backup';
import { exportLibrary, exportScenario, importScenarios } from '../library/transfer';
import { exportReport } from '../report/export-report';
import { useLibrary } from './library';
import { router } from './router';
import { switchTheme } from './theme';

const openEntry = (): ScenarioEntry => useLibrary().open ?? refuse('', 'Open a scenario from the library first.');
const show = (name: ScreenName): Promise<unknown> =>
  router.push({ name, params: needsScenario(name) ? { id: openEntry().id } : {} });

const isScreen = (name: CommandName): name is ScreenName => name in SCREENS;

const ACTIONS: Record<Exclude<CommandName, ScreenName>, () => Promise<unknown>> = {
  importScenarios: () => router.push({ name: 'library' }).then(importScenarios),
  exportScenario: () => exportScenario(openEntry().scenario),
  exportLibrary,
  backUp: backUpLibrary,
  restore: () => router.push({ name: 'library' }).then(restoreLibrary),
  exportReport: () => exportReport(openEntry()),
  switchTheme,
};

/** Electron's menu owns the shortcuts. A browser has no such menu, so there the page listens for them. */
export function listenForCommands(): void {
  const run = async (name: CommandName): Promise<unknown> => (isScreen(name) ? show(name) : ACTIONS[name]());
  if (window.holdback) return window.holdback.onCommand((name) => void run(name));
  window.addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    const [name] =
      Object.entries(COMMANDS).find(([, command]) => 'key' in command && command.key === event.key.toUpperCase()) ?? [];
    if (!name) return;
    event.preventDefault();
    void run(name as CommandName);
  });
}
