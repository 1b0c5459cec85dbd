// For `npm install --global git+…`, npm prepares a temporary clone with a second npm. That one inherits `--global`, and
// so turns the package's global folder into a link to the clone. The package would be unpacked through the link, and be
// deleted with the clone. This makes it an empty folder again. It may import no dependency.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './support/project.mjs';

const {
  npm_config_global_prefix: prefix,
  npm_package_name: name,
  _PACOTE_NO_PREPARE_: isSecondNpm,
} = process.env;
const isTemporary = /[\\/]_cacache[\\/]tmp[\\/]git-clone/.test(projectRoot);

if (isTemporary && prefix && name && !isSecondNpm) {
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (
    existsSync(folder) &&
    lstatSync(folder).isSymbolicLink() &&
    realpathSync(folder) === realpathSync(projectRoot)
  ) {
    unlinkSync(folder);
    mkdirSync(folder);
  }
}
