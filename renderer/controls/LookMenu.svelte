<script lang="ts">
  import Languages from '@lucide/svelte/icons/languages';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import { t } from '../common/language.svelte';
  import { preferences } from '../state/settings.svelte';
  import Menu, { type MenuItem } from './Menu.svelte';

  type Look = typeof preferences.look;

  function choices<Key extends keyof Look>(key: Key, labels: Record<Look[Key], string>): MenuItem[][] {
    const items = Object.entries<string>(labels).map(([value, label]) => ({
      label,
      checked: preferences.look[key] === value,
      run: () => preferences.change({ [key]: value }),
    }));
    return [items];
  }

  const system = $derived(t('Follow the system', 'Come il sistema'));
</script>

<Menu icon={Languages} label={t('Language', 'Lingua')} groups={choices('language', { system, it: 'Italiano', en: 'English' })} />
<Menu
  icon={SunMoon}
  label={t('Theme', 'Tema')}
  groups={choices('theme', { system, light: t('Light', 'Chiaro'), dark: t('Dark', 'Scuro') })}
/>
