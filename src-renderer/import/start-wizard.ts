import { ElMessageBox } from 'element-plus';
import type { Router } from 'vue-router';
import { saveSetting, settings } from '../app/settings';
import { draftSetting, type Draft } from '../wizard/draft';

/** Opens the wizard on this draft, but asks before it replaces an unfinished one. */
export async function startWizard(router: Router, draft: Draft): Promise<void> {
  if (settings[draftSetting(null)]) {
    const question = 'You have an unfinished scenario. Going on will replace it.';
    const answer = await ElMessageBox.confirm(question, 'Replace it?', { confirmButtonText: 'Replace' }).catch(
      () => 'cancel',
    );
    if (answer !== 'confirm') return;
  }
  await saveSetting(draftSetting(null), draft);
  await router.push({ name: 'new' });
}
