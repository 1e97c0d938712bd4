<script setup lang="ts">
import { storeToRefs } from 'pinia';
import ExportReportDialog from '../reports/ExportReportDialog.vue';
import GoalDialog from '../goals/GoalDialog.vue';
import UnitsDialog from '../goals/UnitsDialog.vue';
import BaselineDialog from '../runs/BaselineDialog.vue';
import ExportNetworkDialog from '../import/ExportNetworkDialog.vue';
import ImportDialog from '../import/ImportDialog.vue';
import MakeLanesDialog from '../import/MakeLanesDialog.vue';
import RuleDialog from '../scenarios/RuleDialog.vue';
import { useDialogsStore } from '../stores/dialogs';
import DecimalMarkDialog from '../tables/DecimalMarkDialog.vue';
import FillLinksDialog from '../tables/FillLinksDialog.vue';
import NameDialog from './NameDialog.vue';
import ShortcutsDialog from './ShortcutsDialog.vue';
import AddFromProjectDialog from '../compare/AddFromProjectDialog.vue';

const dialogs = useDialogsStore();
const { current } = storeToRefs(dialogs);
</script>

<template>
  <div v-if="current" :key="dialogs.opening">
    <NameDialog v-if="current.kind === 'name'" :request="current.request" @close="dialogs.close" />
    <RuleDialog
      v-else-if="current.kind === 'rule'"
      :rule="current.rule"
      :position="current.position"
      @close="dialogs.close"
    />
    <ExportReportDialog v-else-if="current.kind === 'export-report'" :run-ids="current.runIds" @close="dialogs.close" />
    <ExportNetworkDialog
      v-else-if="current.kind === 'export-network'"
      :model="current.model"
      :name="current.name"
      @close="dialogs.close"
    />
    <ImportDialog
      v-else-if="current.kind === 'import'"
      :files="current.files"
      :replace-network-id="current.replaceNetworkId"
      @close="dialogs.close"
    />
    <AddFromProjectDialog
      v-else-if="current.kind === 'add-from-project'"
      :file="current.file"
      :dropped="current.dropped"
      @close="dialogs.close"
    />
    <GoalDialog v-else-if="current.kind === 'goal'" :suggested="current.goal" @close="dialogs.close" />
    <UnitsDialog v-else-if="current.kind === 'units'" @close="dialogs.close" />
    <BaselineDialog v-else-if="current.kind === 'baseline'" @close="dialogs.close" />
    <FillLinksDialog v-else-if="current.kind === 'fill-links'" :field="current.field" @close="dialogs.close" />
    <DecimalMarkDialog
      v-else-if="current.kind === 'decimal-mark'"
      :doubtful="current.doubtful"
      :readings="current.readings"
      :accept="current.accept"
      @close="dialogs.close"
    />
    <MakeLanesDialog v-else-if="current.kind === 'make-lanes'" @close="dialogs.close" />
    <ShortcutsDialog v-else-if="current.kind === 'shortcuts'" @close="dialogs.close" />
  </div>
</template>
