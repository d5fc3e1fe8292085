<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import type { Verdict } from '../../core/common/results';
  import { t } from '../common/language.svelte';

  const { name, verdict, id }: { name: string; verdict: Verdict | null; id?: string } = $props();
  const look = $derived(
    {
      pass: { icon: CircleCheck, tone: 'tone-good', word: t('passed', 'esito positivo') },
      fail: { icon: CircleX, tone: 'tone-bad', word: t('failed', 'esito negativo') },
      none: { icon: CircleDashed, tone: '', word: t('not run on this text', 'nessun esito per questo testo') },
    }[verdict ?? 'none'],
  );
</script>

<span class="chip {look.tone}" title="{name}: {look.word}" data-testid={id} data-verdict={verdict ?? 'none'}>
  <look.icon size={14} />{name}<span class="unseen">: {look.word}</span>
</span>

<style>
  .chip {
    position: relative;
    padding: 3px 10px 3px 6px;
  }
</style>
