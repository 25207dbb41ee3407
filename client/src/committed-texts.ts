/** Gets the committed text of files from VS Code's Git extension. Nothing here runs git. */
import { Disposable, extensions, type Event, type Uri } from 'vscode';

/** The part of the Git extension's API that is used here. */
interface GitExtension {
  readonly enabled: boolean;
  readonly onDidChangeEnablement: Event<boolean>;
  getAPI(version: 1): Git;
}

interface Git {
  readonly repositories: readonly Repository[];
  readonly onDidOpenRepository: Event<Repository>;
  readonly onDidCloseRepository: Event<Repository>;
  getRepository(uri: Uri): Repository | null;
}

interface Repository {
  readonly state: { readonly HEAD: { readonly commit?: string } | undefined; readonly onDidChange: Event<void> };
  show(ref: string, path: string): Promise<string>;
}

/**
 * Calls `send` with a followed document's text at HEAD, and again whenever HEAD moves. Null means that it has none.
 * Calls `onHeadMoved` for any repository.
 */
export class CommittedTexts {
  private git: Git | undefined;
  /** By URI, with the commit whose text was asked for last. */
  private readonly followed = new Map<string, { uri: Uri; commit?: string }>();
  private readonly listeners: Disposable[] = [];
  private connecting = false;
  /** The HEAD of every repository. */
  private heads = '';

  constructor(
    private readonly send: (uri: Uri, text: string | null) => void,
    private readonly onHeadMoved: () => void,
  ) {
    // The Git extension appears only once the workspace is trusted.
    this.listeners.push(extensions.onDidChange(() => this.connect()));
    this.connect();
  }

  follow(uri: Uri): void {
    this.followed.set(uri.toString(), { uri });
    this.refresh();
  }

  forget(uri: Uri): void {
    this.followed.delete(uri.toString());
  }

  async read(uri: Uri): Promise<string | null> {
    const repository = this.repositoryOf(uri);
    const commit = repository?.state.HEAD?.commit;
    // Git fails for a file that the commit does not have.
    return repository && commit ? repository.show(commit, uri.fsPath).catch(() => null) : null;
  }

  dispose(): void {
    Disposable.from(...this.listeners).dispose();
  }

  private connect(): void {
    const extension = extensions.getExtension<GitExtension>('vscode.git');
    if (!extension || this.connecting) return;
    this.connecting = true;
    const whenActive = (exports: GitExtension): void => {
      const listenIfEnabled = (): void => void (exports.enabled && !this.git && this.listen(exports.getAPI(1)));
      this.listeners.push(exports.onDidChangeEnablement(listenIfEnabled));
      listenIfEnabled();
    };
    // Without Git, the server compares with the text as it was opened.
    extension.activate().then(whenActive, () => undefined);
  }

  private listen(git: Git): void {
    this.git = git;
    const watch = (repository: Repository): void => {
      this.listeners.push(repository.state.onDidChange(() => this.refresh()));
      this.refresh();
    };
    this.listeners.push(
      git.onDidOpenRepository(watch),
      git.onDidCloseRepository(() => this.refresh()),
    );
    git.repositories.forEach(watch);
  }

  private repositoryOf(uri: Uri): Repository | null | undefined {
    return uri.scheme === 'file' ? this.git?.getRepository(uri) : undefined;
  }

  private refresh(): void {
    const heads = this.git?.repositories.map(({ state }) => state.HEAD?.commit).join() ?? '';
    if (heads !== this.heads) this.onHeadMoved();
    this.heads = heads;
    for (const [key, entry] of this.followed) {
      const commit = this.repositoryOf(entry.uri)?.state.HEAD?.commit;
      if (commit === entry.commit) continue;
      entry.commit = commit;
      void this.read(entry.uri).then((text) => {
        if (this.followed.get(key) === entry && entry.commit === commit) this.send(entry.uri, text);
      });
    }
  }
}
