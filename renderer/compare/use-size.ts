import { onBeforeUnmount, onMounted, shallowRef, type Ref } from 'vue';

/** An element's content box, which is 0 by 0 until it has been laid out. */
export function useSize(element: Readonly<Ref<Element | null>>): Readonly<Ref<{ width: number; height: number }>> {
  const size = shallowRef({ width: 0, height: 0 });
  const observer = new ResizeObserver(([{ contentRect }]) => {
    size.value = { width: contentRect.width, height: contentRect.height };
  });
  onMounted(() => observer.observe(element.value!));
  onBeforeUnmount(() => observer.disconnect());
  return size;
}
