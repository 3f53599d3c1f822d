import { createRouter, createWebHashHistory } from 'vue-router';
import LibraryScreen from '../library/LibraryScreen.vue';
import ThresholdsScreen from '../thresholds/ThresholdsScreen.vue';

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', name: 'library', component: LibraryScreen },
    { path: '/scenario/:id/thresholds', name: 'thresholds', component: ThresholdsScreen },
    { path: '/:rest(.*)', redirect: '/' },
  ],
});
