import { ElMessageBox } from 'element-plus';
import { toFailure } from '../../src-shared/errors';
import { LIMITS } from '../../src-shared/limits';
import { SCENARIO_FORMAT, type Scenario } from '../../src-shared/scenario/scenario';
import { plural } from '../../src-shared/words/format';
import { chooseFile, saveFile, upload } from '../app/files';
import { useLibrary } from '../app/library';
import { showDone } from '../app/messages';
import { call } from '../app/transport';

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export const exportScenario = (scenario: Scenario): Promise<void> => saveFile(scenario.name, 'json', asJson(scenario));

export function exportLibrary(): Promise<void> {
  const scenarios = useLibrary().active.map(({ scenario }) => scenario);
  return saveFile('Holdback library', 'json', asJson({ format: SCENARIO_FORMAT, scenarios }));
}

const tell = (title: string, message: string): void =>
  void ElMessageBox.alert(message, title, { customStyle: { whiteSpace: 'pre-line', maxWidth: '620px' } }).catch(
    () => undefined,
  );

export async function importScenarios(): Promise<void> {
  const limit = LIMITS.libraryFileBytes;
  const file = await chooseFile({ name: 'Holdback scenarios', extensions: ['json'], limit });
  if (!file) return;
  try {
    const { added, known, corrections } = await call('scenario.import', { uploadId: await upload(file, limit) });
    await useLibrary().load();
    const outcome = `Imported ${plural(added, 'scenario')}.${known ? ` The library already had ${known}.` : ''}`;
    if (corrections.length) tell(outcome, `Repaired or filled in:\n${corrections.slice(0, 10).join('\n')}`);
    else showDone(outcome);
  } catch (error) {
    tell(`${file.name} was not imported`, toFailure(error).message);
  }
}
