<script lang="ts">
  import { Marked } from 'marked';

  const { source }: { source: string } = $props();

  const escapeHtml = (raw: string): string => raw.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  // The window goes nowhere and loads nothing: raw HTML shows as text, links and images as their words.
  const markdown = new Marked({
    renderer: {
      html: ({ text }) => escapeHtml(text),
      link: ({ text }) => escapeHtml(text),
      image: ({ text }) => escapeHtml(text),
    },
  });
</script>

<!-- eslint-disable-next-line svelte/no-at-html-tags -- the statements ship with the app, and raw HTML is escaped above -->
<article>{@html markdown.parse(source, { async: false })}</article>

<style>
  article {
    max-width: 760px;
    margin: 0 auto;
    padding: 18px 28px 40px;
    font-size: 14px;
    line-height: 1.6;
  }
  article :global {
    h1 {
      margin-bottom: 10px;
      font-size: 21px;
      letter-spacing: -0.01em;
    }
    h2,
    h3 {
      margin: 22px 0 6px;
      font-size: 15.5px;
    }
    p,
    ul,
    ol,
    pre,
    table,
    blockquote {
      margin: 0 0 10px;
    }
    ul,
    ol {
      padding-left: 22px;
      list-style: revert;
    }
    li {
      margin: 3px 0;
    }
    code {
      padding: 1px 4px;
      border-radius: 4px;
      background: var(--canvas);
      font-size: 12.5px;
    }
    pre {
      padding: 10px 14px;
      border: 1px solid var(--line);
      border-radius: var(--radius);
      background: var(--sunken);
      white-space: pre-wrap;
    }
    pre code {
      padding: 0;
      background: none;
    }
    table {
      width: 100%;
      border-collapse: collapse;
      font-size: var(--text-m);
    }
    th,
    td {
      padding: 5px 12px 5px 0;
      border-bottom: 1px solid var(--line);
      text-align: left;
      vertical-align: top;
    }
    th {
      color: var(--muted);
      font-weight: 500;
    }
    blockquote {
      padding-left: 12px;
      border-left: 3px solid var(--line);
      color: var(--muted);
    }
  }
</style>
