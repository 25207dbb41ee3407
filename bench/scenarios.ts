import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { go } from '../test/go/toolchain';
import { temporaryFolder } from '../test/support/temporary-files';
import type { Scenario } from './session';

export const LIBRARY = path.join(go(['env', 'GOROOT']).trim(), 'src');

export const LARGE: Scenario = {
  name: "Go's library, with net/http/transport.go open",
  root: LIBRARY,
  file: path.join(LIBRARY, 'net/http/transport.go'),
  anchors: { topLevel: 'const DefaultMaxIdleConnsPerHost', inFunction: 'func (pc *persistConn) roundTrip(' },
  words: ['DefaultMaxIdleConnsPerHost', 'StatusContinue', 'StatusSwitchingProtocols', 'Second', 'Millisecond'],
};

export const SMALL: Scenario = {
  name: 'A small module',
  root: path.join(__dirname, 'small-module'),
  file: path.join(__dirname, 'small-module/main.go'),
  anchors: { topLevel: ')', inFunction: 'func serve(' },
  words: ['maxUpload', 'MaxItems', 'StatusNotFound', 'Ready', 'Second'],
};

const MANY_FILES = 'github.com/minio/minio@v0.0.0-20250422221226-0d7408fc9969';

/** Its dependencies are not downloaded, so gopls is no peer here. */
export function largePackage(): Scenario {
  const root = temporaryFolder();
  cpSync(JSON.parse(go(['mod', 'download', '-json', MANY_FILES], { cwd: root })).Dir, root, { recursive: true });
  execFileSync('chmod', ['-R', 'u+w', root]);
  const files = readdirSync(path.join(root, 'cmd')).filter((name) => name.endsWith('.go')).length;
  return {
    name: `minio's cmd, a package of ${files} files, with erasure-object.go open`,
    root,
    file: path.join(root, 'cmd/erasure-object.go'),
    anchors: { topLevel: ')', inFunction: 'func (er erasureObjects) putObject(' },
    words: ['nullVersionID', 'minIOErasureUpgraded'],
  };
}
