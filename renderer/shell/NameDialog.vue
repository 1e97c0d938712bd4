<script setup lang="ts">
import { ref } from 'vue';
import { NAME_LIMIT } from '../../shared/names';
import type { NameRequest } from '../stores/dialogs';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiTextField from '../ui/UiTextField.vue';

const { request } = defineProps<{ request: NameRequest }>();
const emit = defineEmits<{ close: [] }>();

const name = ref(request.name);
const note = ref(request.note ?? '');

function submit(): void {
  if (!name.value.trim()) return;
  request.accept(name.value.trim(), note.value.trim());
  emit('close');
}
</script>

<template>
  <UiDialog :title="request.title" size="small" @close="emit('close')">
    <form id="name-form" class="stack" @submit.prevent="submit">
      <UiTextField v-model="name" label="Name" :maxlength="NAME_LIMIT" />
      <UiTextField
        v-if="request.note !== undefined"
        v-model="note"
        label="Note"
        :rows="3"
        placeholder="What it assumes, and who asked"
      />
    </form>
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" form="name-form" :disabled="!name.trim()">{{
        request.action
      }}</UiButton>
    </template>
  </UiDialog>
</template>
