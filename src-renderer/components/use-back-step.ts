import { onBeforeUnmount, type Ref } from 'vue';
import { onBeforeRouteLeave } from 'vue-router';

const MOUSE_BACK = 3;

/** The router numbers the entries of the history. */
const historyPosition = (): number => (history.state as { position?: number } | null)?.position ?? NaN;

/** Makes every kind of Back go to the previous step. From the first step it leaves the screen, as usual. */
export function useBackStep<Step>(steps: () => readonly Step[], current: Ref<Step>): void {
  function stepBack(): boolean {
    const position = steps().indexOf(current.value);
    if (position > 0) current.value = steps()[position - 1];
    return position > 0;
  }
  // Only Back has moved the history by the time the guard runs. A refusal makes the router move it forward again.
  const own = historyPosition();
  onBeforeRouteLeave(() => historyPosition() !== own - 1 || !stepBack());

  // Electron has no Back of its own, so the key and the mouse button are taken here.
  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'ArrowLeft' || !event.altKey || event.shiftKey || event.ctrlKey || event.metaKey) return;
    const movesByWord = navigator.userAgent.includes('Mac') && (event.target as Element).matches('input, textarea');
    if (!movesByWord && stepBack()) event.preventDefault();
  }
  const listening = new AbortController();
  const { signal } = listening;
  window.addEventListener('keydown', onKey, { signal });
  window.addEventListener('mouseup', (event) => event.button === MOUSE_BACK && stepBack() && event.preventDefault(), {
    signal,
  });
  onBeforeUnmount(() => listening.abort());
}
