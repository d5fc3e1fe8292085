import type { Text } from '../../core/common/text';
import type { Notification, PickRequest, Workspace } from '../../core/lab/contract';
import { t } from '../common/language.svelte';
import { Desk } from './desk.svelte';
import { confirm, pickPath } from './dialogs.svelte';
import { Document } from './document.svelte';
import { job } from './job.svelte';
import { call } from './lab';
import { notices } from './notices.svelte';
import { showSession } from './runs';
import { preferences } from './settings.svelte';

/** Which screen is up: the home screen, or a desk. */
class App {
  desk: Desk | null = $state.raw(null);
  /** What is wrong with the installation. */
  problems: Text[] = $state.raw([]);

  async openExercise(exercise: string): Promise<void> {
    await this.enter(() => call('workspace.openExercise', { exercise }));
  }

  /** A session, a folder or a zip. */
  async openPath(path: string): Promise<void> {
    if (/\.celab$/i.test(path)) await this.openSession(path);
    else await this.enter(() => call('workspace.open', { path }));
  }

  async pickAndOpen(kind: PickRequest['kind']): Promise<void> {
    const path = await pickPath({ kind });
    if (path !== null) await (kind === 'session' ? this.openSession(path) : this.openPath(path));
  }

  async openSession(path: string): Promise<void> {
    if (!(await this.mayLeave())) return;
    const summary = await call('session.open', { path });
    const [exercise, sources] = await Promise.all([
      call('exercise', { exercise: summary.exercise }),
      call('session.sources', { session: summary.path }),
    ]);
    const all = Object.keys(sources).sort();
    const own = all.filter((file) => /^io\/io\.(cpp|s)$/.test(file));
    const files = (own.length > 0 ? own : [all[0] ?? 'io/io.cpp']).map((file) => new Document(file, sources[file] ?? ''));
    const desk = new Desk(exercise, null, files);
    await showSession(desk, summary, {});
    await this.#switchTo(desk);
  }

  async enter(open: () => Promise<Workspace>): Promise<void> {
    if (await this.mayLeave()) await this.#switchTo(Desk.of(await open()));
  }

  async goHome(): Promise<void> {
    if (await this.mayLeave()) await this.#switchTo(null);
  }

  /** Writes the text on screen into a new workspace, when its own folder cannot take it. */
  async rescue(desk: Desk): Promise<void> {
    const workspace = await call('workspace.create', { exercise: desk.exercise.id, files: desk.onScreen });
    await this.#switchTo(Desk.of(workspace));
    notices.inform(`Your work is now in ${workspace.path}`, `Ora il tuo lavoro si trova in ${workspace.path}`);
  }

  async mayLeave(): Promise<boolean> {
    await preferences.flush();
    if (!this.desk || (await this.desk.save())) return true;
    return confirm({
      title: t('Some of your text is not saved', 'Parte del testo non è salvata'),
      body: t(
        'Its file could not be written. Stay, and the notice above the editor lets you keep it.',
        "Non è stato possibile scriverne il file. Se resti, l'avviso sopra l'editor ti permette di conservarlo.",
      ),
      action: t('Leave anyway', 'Esci comunque'),
    });
  }

  async notified(notification: Notification): Promise<void> {
    job.notified(notification);
    const { desk } = this;
    const here = desk?.workspace && 'workspace' in notification && notification.workspace === desk.workspace.path;
    if (notification.kind === 'settings') preferences.adopt(notification.settings);
    if (notification.kind === 'warning' || notification.kind === 'restarted') notices.warn(notification.text);
    if (notification.kind === 'restarted' && desk?.workspace) await this.reread(desk);
    if (notification.kind === 'workspace-missing' && here) desk.missing = true;
    if (notification.kind === 'file-changed' && here) {
      const { file } = notification;
      if (file.revision === null && !Object.hasOwn(desk.onScreen, file.file)) return;
      await desk.workFile(file.file).diskChanged(file);
      if (file.revision === null) return;
      desk.missing = false;
      desk.scenarios = await call('workspace.scenarios', { workspace: notification.workspace });
    }
  }

  /** Has the workspace watched again, takes in what changed meanwhile and saves what is pending. */
  async reread(desk: Desk): Promise<void> {
    const { files } = await call('workspace.open', { path: desk.request.workspace });
    desk.missing = false;
    await Promise.all(files.map((file) => desk.workFile(file.file).diskChanged(file)));
    await desk.save();
  }

  async #switchTo(desk: Desk | null): Promise<void> {
    await job.stop();
    const left = this.desk;
    this.desk = desk;
    notices.dropFailures();
    left?.replay?.dispose();
    const path = left?.workspace?.path;
    if (path && path !== desk?.workspace?.path) await call('workspace.close', { workspace: path });
  }
}

export const app = new App();
