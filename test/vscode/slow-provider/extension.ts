import { commands, Disposable, EventEmitter, FileChangeType, FileSystemError, FileType, workspace } from 'vscode';
import type { FileChangeEvent, FileSystemProvider, Uri } from 'vscode';

/** The runner fills in the texts of ../repository, by path. */
declare const FILES: Record<string, string>;

const DELAY_MS = 150;

/** Every read of it fails until the test reconnects. */
const CUT_OFF = '/repo/limits/limits.go';

export function activate(): void {
  const files = new Map(Object.entries(FILES).map(([path, text]) => [path, new TextEncoder().encode(text)]));
  const changes = new EventEmitter<FileChangeEvent[]>();
  const tried = new Set(['/repo', '/repo/main.go']);
  let isCutOff = true;

  const entriesOf = ({ path }: Uri) => {
    const below = [...files.keys()].flatMap((file) => (file.startsWith(`${path}/`) ? file.slice(path.length + 1) : []));
    return [
      ...new Map(below.map((file) => [file.split('/')[0], file.includes('/') ? FileType.Directory : FileType.File])),
    ];
  };
  /** The first read of everything fails too, but for what VS Code needs to open the window. */
  const read = async (uri: Uri) => {
    await new Promise((resolve) => setTimeout(resolve, DELAY_MS));
    if (!files.has(uri.path) && entriesOf(uri).length === 0) throw FileSystemError.FileNotFound(uri);
    const fails = !tried.has(uri.path) || (isCutOff && uri.path === CUT_OFF);
    tried.add(uri.path);
    if (fails) throw FileSystemError.Unavailable('the network is down');
  };
  const refuse = () => {
    throw FileSystemError.NoPermissions();
  };
  const provider: FileSystemProvider = {
    onDidChangeFile: changes.event,
    watch: () => new Disposable(() => {}),
    stat(uri) {
      const bytes = files.get(uri.path);
      if (!bytes && entriesOf(uri).length === 0) throw FileSystemError.FileNotFound(uri);
      return { type: bytes ? FileType.File : FileType.Directory, size: bytes?.length ?? 0, ctime: 0, mtime: 0 };
    },
    readDirectory: (uri) => read(uri).then(() => entriesOf(uri)),
    readFile: (uri) => read(uri).then(() => files.get(uri.path)!),
    writeFile(uri, bytes) {
      files.set(uri.path, bytes);
      changes.fire([{ uri, type: FileChangeType.Changed }]);
    },
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
  };
  workspace.registerFileSystemProvider('slow-repo', provider, { isCaseSensitive: true });
  commands.registerCommand('slowProvider.reconnect', () => void (isCutOff = false));
}
