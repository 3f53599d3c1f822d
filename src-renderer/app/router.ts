import { createRouter, createWebHashHistory } from 'vue-router';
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

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', name: 'library', component: LibraryScreen },
    { path: '/new', name: 'new', component: WizardScreen },
    { path: '/import', name: 'import', component: ImportScreen },
    { path: '/scenario/:id', name: 'overview', component: OverviewScreen },
    { path: '/scenario/:id/thresholds', name: 'thresholds', component: ThresholdsScreen },
    { path: '/scenario/:id/policy', name: 'policy', component: PolicyScreen },
    { path: '/scenario/:id/capacity', name: 'capacity', component: CapacityScreen },
    { path: '/scenario/:id/what-if', name: 'whatIf', component: WhatIfScreen },
    { path: '/scenario/:id/compare', name: 'compare', component: CompareScreen },
    { path: '/scenario/:id/edit', name: 'edit', component: WizardScreen },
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
