// Makes `npm install --global GIT_URL` work. To prepare its temporary clone, npm runs an inner install that inherits
// --global and so puts a link to the clone in the package's place. It then unpacks the package through that link and
// deletes the clone, which leaves nothing. This puts back the empty folder that the link replaced.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;

if (isGlobal === 'true' && prefix && name && /_cacache[\\/]tmp[\\/]git-clone[^\\/]*$/.test(root)) {
  const place = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (existsSync(place) && realpathSync(place) === root) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
