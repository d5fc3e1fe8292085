<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import X from '@lucide/svelte/icons/x';
  import { say, t } from '../common/language.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import Sentence from '../controls/Sentence.svelte';
  import { notices } from '../state/notices.svelte';
</script>

<div class="stack notices" aria-live="polite">
  {#each notices.all as notice (notice)}
    {@const Icon = notice.tone === 'bad' ? CircleAlert : Info}
    <div class="row notice {notice.tone}" role={notice.tone === 'bad' ? 'alert' : 'status'} data-testid="notice">
      <Icon size={16} color={notice.tone === 'bad' ? 'var(--bad)' : 'var(--accent)'} />
      <p class="grow"><Sentence text={say(notice.text)} /></p>
      <IconButton icon={X} label={t('Dismiss', 'Chiudi')} onclick={() => notices.dismiss(notice)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    bottom: 16px;
    left: 16px;
    z-index: 500;
    gap: 8px;
    align-items: flex-start;
    max-width: min(560px, 90vw);
    pointer-events: none;
  }
  .notice {
    gap: 10px;
    padding: 6px 6px 6px 14px;
    border-radius: var(--radius-l);
    background: var(--surface);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  p {
    overflow-wrap: anywhere;
  }
</style>
