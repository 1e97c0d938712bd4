import '@fontsource-variable/inter/wght.css';
import './theme/tokens.css';
import './theme/base.css';
import './theme/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { reportFailure } from './api';
import AppShell from './shell/AppShell.vue';

const app = createApp(AppShell).use(createPinia());
app.config.errorHandler = (error) => reportFailure(error);
app.mount('#app');
