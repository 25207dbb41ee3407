import path from 'node:path';
import { go } from '../test/go/toolchain';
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
