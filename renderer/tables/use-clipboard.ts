import { onBeforeUnmount, onMounted, type Ref } from 'vue';

interface ClipboardHandlers {
  copy?(): string;
  paste(text: string): unknown;
}

/** A browser aims these events at the text selection, not at the focused element. */
export function useClipboard(element: Readonly<Ref<HTMLElement | null>>, { copy, paste }: ClipboardHandlers): void {
  function onEvent(event: ClipboardEvent): void {
    if (document.activeElement !== element.value || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === 'paste') paste(event.clipboardData.getData('text/plain'));
    else if (copy) event.clipboardData.setData('text/plain', copy());
  }
  const types = ['copy', 'paste'] as const;
  onMounted(() => types.forEach((type) => document.addEventListener(type, onEvent)));
  onBeforeUnmount(() => types.forEach((type) => document.removeEventListener(type, onEvent)));
}
