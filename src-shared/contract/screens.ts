import type { JobKind } from './api';

export interface Screen {
  label: string;
  /** A path with `:id` belongs to the open scenario. */
  path: string;
  /** With Ctrl or Cmd. */
  key: string;
  /** The jobs whose progress and results it shows. */
  jobs?: JobKind[];
}

/** The routes, the sidebar, the menu and the shortcuts all come from here, in this order. */
const DECLARED = {
  library: { label: 'Library', path: '/', key: 'L' },
  new: { label: 'New scenario', path: '/new', key: 'N' },
  import: { label: 'Import a log', path: '/import', key: 'I', jobs: ['fit'] },
  overview: { label: 'Overview', path: '/scenario/:id', key: '1', jobs: ['optimise', 'solve', 'check'] },
  thresholds: { label: 'Thresholds', path: '/scenario/:id/thresholds', key: '2', jobs: ['sweep'] },
  policy: { label: 'Policy', path: '/scenario/:id/policy', key: '3' },
  capacity: { label: 'Capacity', path: '/scenario/:id/capacity', key: '4', jobs: ['size'] },
  whatIf: { label: 'What if', path: '/scenario/:id/what-if', key: '5', jobs: ['map', 'tornado'] },
  compare: { label: 'Compare', path: '/scenario/:id/compare', key: '6', jobs: ['compare', 'contrast'] },
  week: { label: 'Week', path: '/scenario/:id/week', key: '7', jobs: ['plan', 'staffing'] },
  check: { label: 'Check against the log', path: '/scenario/:id/check', key: '8', jobs: ['replay'] },
  edit: { label: 'Edit inputs', path: '/scenario/:id/edit', key: 'E' },
} satisfies Record<string, Screen>;

export type ScreenName = keyof typeof DECLARED;
export const SCREENS: Record<ScreenName, Screen> = DECLARED;
export const SCREEN_NAMES = Object.keys(DECLARED) as ScreenName[];

export const needsScenario = (name: ScreenName): boolean => SCREENS[name].path.includes(':id');
