import type { Router } from 'vue-router';
import { confirmed } from '../app/messages';
import { saveSetting, settings } from '../app/settings';
import { draftSetting, type Draft } from '../wizard/draft';

/** Opens the wizard on this draft, but asks before it replaces an unfinished one. */
export async function startWizard(router: Router, draft: Draft): Promise<void> {
  const question = 'You have an unfinished scenario. Going on will replace it.';
  if (settings[draftSetting(null)] && !(await confirmed('Replace it?', question, 'Replace'))) return;
  await saveSetting(draftSetting(null), draft);
  await router.push({ name: 'new' });
}
