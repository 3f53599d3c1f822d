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

/** For a message beside the controls that it concerns, where the path of a field would say nothing. */
export function describeFailure(error: unknown): string {
  const { problems, message } = toFailure(error);
  return problems.length === 1 ? problems[0].message : message;
}
