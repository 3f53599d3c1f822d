import {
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
import CapacityScreen from '../capacity/CapacityScreen.vue';
import CompareScreen from '../compare/CompareScreen.vue';
import ImportScreen from '../import/ImportScreen.vue';
import LibraryScreen from '../library/LibraryScreen.vue';
import OverviewScreen from '../overview/OverviewScreen.vue';
import PolicyScreen from '../policy/PolicyScreen.vue';
import ThresholdsScreen from '../thresholds/ThresholdsScreen.vue';
import WhatIfScreen from '../what-if/WhatIfScreen.vue';
import WizardScreen from '../wizard/WizardScreen.vue';
import { useLibrary } from './library';

export const VIEWS: Record<ScreenName, { component: Component; icon: Component }> = {
  library: { component: LibraryScreen, icon: Collection },
  new: { component: WizardScreen, icon: Plus },
  import: { component: ImportScreen, icon: Upload },
  overview: { component: OverviewScreen, icon: DataAnalysis },
  thresholds: { component: ThresholdsScreen, icon: Grid },
  policy: { component: PolicyScreen, icon: Guide },
  capacity: { component: CapacityScreen, icon: Histogram },
  whatIf: { component: WhatIfScreen, icon: Compass },
  compare: { component: CompareScreen, icon: Switch },
  edit: { component: WizardScreen, icon: EditPen },
};

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    ...SCREEN_NAMES.map((name) => ({ name, path: SCREENS[name].path, component: VIEWS[name].component })),
    { path: '/:rest(.*)', redirect: '/' },
  ],
});

router.beforeEach(({ params }) => {
  const library = useLibrary();
  return !params.id || library.active.some(({ id }) => id === Number(params.id)) || { name: 'library' };
});

router.afterEach(({ params }, _, failure) => {
  if (params.id && !failure) useLibrary().openId = Number(params.id);
});
