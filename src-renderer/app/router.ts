import {
  Calendar,
  CircleCheck,
  Collection,
  Compass,
  DataAnalysis,
  EditPen,
  Grid,
  Guide,
  Histogram,
  Plus,
  Switch,
  Upload,
} from '@element-plus/icons-vue';
import type { Component } from 'vue';
import { createRouter, createWebHashHistory } from 'vue-router';
import { SCREEN_NAMES, SCREENS, type ScreenName } from '../../src-shared/contract/screens';
import { hasReturns } from '../../src-shared/scenario/parts';
import type { Scenario } from '../../src-shared/scenario/scenario';
import CapacityScreen from '../capacity/CapacityScreen.vue';
import CheckScreen from '../check/CheckScreen.vue';
import CompareScreen from '../compare/CompareScreen.vue';
import ImportScreen from '../import/ImportScreen.vue';
import LibraryScreen from '../library/LibraryScreen.vue';
import OverviewScreen from '../overview/OverviewScreen.vue';
import PolicyScreen from '../policy/PolicyScreen.vue';
import ThresholdsScreen from '../thresholds/ThresholdsScreen.vue';
import WeekScreen from '../week/WeekScreen.vue';
import WhatIfScreen from '../what-if/WhatIfScreen.vue';
import WizardScreen from '../wizard/WizardScreen.vue';
import { useLibrary } from './library';

export const VIEWS: Record<
  ScreenName,
  { component: Component; icon: Component; applies?: (scenario: Scenario) => boolean }
> = {
  library: { component: LibraryScreen, icon: Collection },
  new: { component: WizardScreen, icon: Plus },
  import: { component: ImportScreen, icon: Upload },
  overview: { component: OverviewScreen, icon: DataAnalysis },
  thresholds: { component: ThresholdsScreen, icon: Grid, applies: hasReturns },
  policy: { component: PolicyScreen, icon: Guide, applies: hasReturns },
  capacity: { component: CapacityScreen, icon: Histogram },
  whatIf: { component: WhatIfScreen, icon: Compass },
  compare: { component: CompareScreen, icon: Switch },
  week: { component: WeekScreen, icon: Calendar },
  check: { component: CheckScreen, icon: CircleCheck },
  edit: { component: WizardScreen, icon: EditPen },
};

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    ...SCREEN_NAMES.map((name) => ({ name, path: SCREENS[name].path, component: VIEWS[name].component })),
    { path: '/:rest(.*)', redirect: '/' },
  ],
});

/** Whether a screen means anything for this scenario. */
export const isOffered = (name: ScreenName, scenario: Scenario): boolean => VIEWS[name].applies?.(scenario) ?? true;

router.beforeEach(({ name, params }) => {
  if (!params.id) return true;
  const entry = useLibrary().active.find(({ id }) => id === Number(params.id));
  if (!entry) return { name: 'library' };
  return isOffered(name as ScreenName, entry.scenario) || { name: 'overview', params };
});

router.afterEach(({ params }, _, failure) => {
  if (params.id && !failure) useLibrary().openId = Number(params.id);
});
