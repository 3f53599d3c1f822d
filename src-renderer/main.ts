import '@fontsource-variable/inter/wght.css';
import 'element-plus/dist/index.css';
import 'element-plus/theme-chalk/dark/css-vars.css';
import './app/theme.css';
import './app/layout.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppShell from './app/AppShell.vue';
import { useJobs } from './app/jobs';
import { useLibrary } from './app/library';
import { showError } from './app/messages';
import { router } from './app/router';
import { loadSettings } from './app/settings';

const app = createApp(AppShell).use(createPinia());
app.config.errorHandler = showError;
window.addEventListener('unhandledrejection', (event) => showError(event.reason));
// A file that is dropped beside its target must not replace the page.
for (const type of ['dragover', 'drop']) window.addEventListener(type, (event) => event.preventDefault());
// Charts draw their text once, so the font must be there first.
await Promise.all([
  useLibrary().load(),
  useJobs().connect(),
  loadSettings(),
  document.fonts.load('1em "Inter Variable"'),
]).catch(showError);
app.use(router).mount('#app');
