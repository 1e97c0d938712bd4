<script setup lang="ts">
import type { DecimalMark } from '../../shared/import/number';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';

/** Asks how to read pasted numbers, where none of them proves its decimal mark. */
const props = defineProps<{
  doubtful: string;
  readings: Record<DecimalMark, number>;
  accept: (mark: DecimalMark) => unknown;
}>();
const emit = defineEmits<{ close: [] }>();

const marks = (['point', 'comma'] as const).toSorted((a, b) => props.readings[b] - props.readings[a]);

function choose(mark: DecimalMark): void {
  emit('close');
  props.accept(mark);
}
</script>

<template>
  <UiDialog
    :title="`How much is “${doubtful}”?`"
    description="Countries write it differently. Your answer goes for all the pasted numbers."
    size="small"
    @close="emit('close')"
  >
    <div class="stack">
      <UiButton v-for="(mark, position) in marks" :key="mark" @click="choose(mark)">
        {{ readings[mark] }}, with {{ position === 0 ? 'a separator of thousands' : `a decimal ${mark}` }}
      </UiButton>
    </div>
  </UiDialog>
</template>
