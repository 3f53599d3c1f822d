import { ElMessage, ElMessageBox } from 'element-plus';
import { toFailure } from '../../src-shared/errors';

export function showError(error: unknown): void {
  const { kind, message } = toFailure(error);
  if (kind !== 'cancelled')
    ElMessage({ type: 'error', message, duration: 12_000, showClose: true, grouping: true, plain: true });
}

export function showDone(message: string): void {
  ElMessage({ type: 'success', message, grouping: true, plain: true });
}

/** Asks before something that cannot be undone. `action` labels the button that goes ahead. */
export function confirmed(title: string, question: string, action: string): Promise<boolean> {
  return ElMessageBox.confirm(question, title, { confirmButtonText: action }).then(
    () => true,
    () => false,
  );
}
