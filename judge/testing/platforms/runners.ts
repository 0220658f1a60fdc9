// Stand-ins for GitHub Actions and GitLab CI, as far as our pipelines use them. Anything else throws.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { scratch } from '../scratch.js';
import { shell } from './machine.js';

function copy(from, to) {
  if (existsSync(from)) cpSync(from, to, { recursive: true, verbatimSymlinks: true });
}

/** `server` is a folder of repositories, and `context` has the values of `vars.X` and `secrets.X`. */
export async function runWorkflow(repository, file, { server, context, env }) {
  const { jobs, env: declared = {} } = parse(
    readFileSync(join(repository, '.github/workflows', file), 'utf8'),
  );
  const run = { log: '', failed: [], artifacts: scratch(), summary: join(scratch(), 'summary.md') };
  const variables = {
    ...env,
    GITHUB_SERVER_URL: `file://${server}`,
    GITHUB_STEP_SUMMARY: run.summary,
  };
  const isWanted = (condition, failed) => !failed || /^\$\{\{ !cancelled\(\) \}\}$/.test(condition);

  async function runStep(step, workspace, values) {
    const expand = (map = {}) =>
      JSON.parse(
        JSON.stringify(map).replace(/\$\{\{ (.+?) \}\}/g, (_, names) =>
          names.split(' || ').reduce((found, name) => found || (values[name] ?? ''), ''),
        ),
      );
    if (step.run) {
      const cwd = join(workspace, step['working-directory'] ?? '');
      const { code, log } = await shell(step.run, cwd, { ...variables, ...expand(step.env) });
      run.log += log;
      return code;
    }
    const { path = '', name, repository: other } = expand(step.with);
    const here = join(workspace, path);
    const actions = {
      'actions/setup-node': () => {},
      'actions/checkout': () => copy(other ? join(server, other) : repository, here),
      'actions/upload-artifact': () => copy(here, join(run.artifacts, name)),
      'actions/download-artifact': () => copy(run.artifacts, here),
    };
    actions[step.uses.split('@')[0]]();
    return 0;
  }

  for (const [id, job] of Object.entries(jobs)) {
    const shards = job.strategy?.matrix.shard ?? [1];
    for (const shard of isWanted(job.if, run.failed.length > 0) ? shards : []) {
      const values = { ...context, 'matrix.shard': shard, 'strategy.job-total': shards.length };
      for (const [name, value] of Object.entries(declared)) values[`env.${name}`] = value;
      const workspace = scratch();
      let failed = false;
      for (const step of job.steps)
        if (isWanted(step.if, failed) && (await runStep(step, workspace, values)) !== 0)
          failed = true;
      if (failed) run.failed.push(id);
    }
  }
  return run;
}

export async function runPipeline(repository, { server, env }) {
  const file = parse(readFileSync(join(repository, '.gitlab-ci.yml'), 'utf8'));
  const run = { log: '', failed: [], artifacts: scratch() };
  for (const [id, job] of Object.entries(file).filter(([, value]) => value.script)) {
    if (run.failed.length > 0 && job.when !== 'always') continue;
    const { parallel = 1, artifacts } = job;
    const earlier = scratch();
    copy(run.artifacts, earlier);
    for (let index = 1; index <= parallel; index++) {
      const project = scratch();
      for (const source of [repository, earlier]) copy(source, project);
      const script = [...(file.default?.before_script ?? []), ...job.script].join('\n');
      const { code, log } = await shell(script, project, {
        ...{
          ...env,
          TMPDIR: scratch(),
          CI_PROJECT_DIR: project,
          CI_SERVER_URL: `file://${server}`,
        },
        ...{ CI_NODE_INDEX: `${index}`, CI_NODE_TOTAL: `${parallel}` },
      });
      run.log += log;
      if (code !== 0) run.failed.push(id);
      if (code !== 0 && artifacts.when !== 'always') continue;
      for (const path of artifacts.paths ?? [artifacts.reports.junit])
        copy(join(project, path), join(run.artifacts, path));
    }
  }
  return run;
}
