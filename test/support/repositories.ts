import { spawnSync } from 'node:child_process';
import { folderWith } from './folders';

const settings = folderWith({
  gitconfig: '[user]\nname = Test\nemail = test@example.invalid\n[init]\ndefaultBranch = main\n',
});

// A hook that runs the tests has variables that would point Git at the project's own repository.
for (const name of Object.keys(process.env))
  if (name.startsWith('GIT_')) Reflect.deleteProperty(process.env, name);
Object.assign(process.env, { GIT_CONFIG_GLOBAL: settings.path('gitconfig'), GIT_CONFIG_NOSYSTEM: '1' });

/** A new repository whose first commit, on `main`, holds the files. */
export function repositoryWith(files) {
  const folder = folderWith(files);
  const repository = {
    ...folder,
    tryGit: (...args) => spawnSync('git', args, { cwd: folder.root, encoding: 'utf8' }),
    git(...args) {
      const { status, stdout, stderr } = repository.tryGit(...args);
      if (status !== 0) throw new Error(`git ${args.join(' ')}: ${stdout}${stderr}`);
      return stdout;
    },
    commit(changed = {}) {
      for (const [path, text] of Object.entries(changed)) folder.write(path, text);
      repository.git('add', '--all');
      repository.git('commit', '--quiet', '--allow-empty', '--message', 'Edit');
    },
  };
  repository.git('init', '--quiet');
  repository.commit();
  return repository;
}
