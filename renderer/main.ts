import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { app } from './state/app.svelte';
import { execute, onShortcut } from './state/commands';
import { bridge, call, LabFailure, onNotification } from './state/lab';
import { notices } from './state/notices.svelte';
import { preferences } from './state/settings.svelte';

/** Finding the status runs the compiler, which would hold up the first screen. */
const STATUS_DELAY_MS = 1000;

// Actions do not catch: whatever call fails, its reason ends up here and is shown.
addEventListener('unhandledrejection', (event) => {
  notices.fail(event.reason);
  if (event.reason instanceof LabFailure) event.preventDefault();
});
addEventListener('keydown', onShortcut, { capture: true });
addEventListener('blur', () => app.desk?.save());
onNotification((notification) => void app.notified(notification));

// A promise returned to the bridge would be adopted by it, and its failure never shown.
if (bridge) {
  bridge.onMenuCommand(execute);
  bridge.onOpenRequest((path) => void app.openPath(path));
  bridge.onBeforeClose(() => app.mayLeave());
} else {
  addEventListener('beforeunload', (event) => {
    if (app.desk?.editable.some((file) => !file.saved)) event.preventDefault();
  });
}

void preferences.load().finally(() => {
  mount(App, { target: document.body });
  setTimeout(async () => (app.problems = (await call('status', {})).problems), STATUS_DELAY_MS);
});
