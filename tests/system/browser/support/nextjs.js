// The example shop, built for production with the packed client, in a folder that outlives the run.
import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { endWithTests } from './stack.js';

export const REPOSITORY = fileURLToPath(new URL('../../../..', import.meta.url));
export const EXAMPLE = join(REPOSITORY, 'docs/examples/nextjs');
const FOLDER = join(process.env.TORANA_CACHE ?? join(homedir(), '.cache/torana'), 'nextjs');

const KEPT = ['node_modules', '.next'];
const NEXT = 'node_modules/next/dist/bin/next';
const ENV = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };

// Browsers resolve every name under `localhost` by themselves, and Node.js leaves it to the system.
const RESOLVE_TO_LOOPBACK = `
  import dns from 'node:dns';
  const { lookup } = dns;
  dns.lookup = (name, ...rest) => lookup(name.endsWith('.localhost') ? '127.0.0.1' : name, ...rest);`;

const run = (command, args, { cwd = FOLDER, env } = {}) =>
  promisify(execFile)(command, args, { cwd, env: { ...ENV, ...env } }).then(
    ({ stdout }) => stdout.trim(),
    (failure) => Promise.reject(new Error(failure.message + failure.stdout)),
  );

const remove = (path) => rmSync(join(FOLDER, path), { recursive: true, force: true });

/** Does `work` unless it was last done for these very files. The record is kept inside what it made. */
async function unlessDone(made, files, work) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(join(FOLDER, file)));
  const [digest, record] = [hash.digest('hex'), join(FOLDER, made, '.made-from')];
  if (existsSync(record) && readFileSync(record, 'utf8') === digest) return;
  rmSync(record, { force: true });
  await work();
  writeFileSync(record, digest);
}

/** @param {Record<string, string>} additions Further source files, by name. */
export async function buildShop(additions) {
  mkdirSync(FOLDER, { recursive: true });
  for (const entry of readdirSync(FOLDER)) if (!KEPT.includes(entry)) remove(entry);
  const listed = await run('git', ['ls-files', '--cached', '--others', '--exclude-standard'], {
    cwd: EXAMPLE,
  });
  const sources = listed
    .split('\n')
    .filter((file) => existsSync(join(EXAMPLE, file)) && !file.endsWith('.md'));
  for (const file of sources) cpSync(join(EXAMPLE, file), join(FOLDER, file));
  for (const [file, text] of Object.entries(additions)) writeFileSync(join(FOLDER, file), text);

  const quietly = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'];
  const client = await run('npm', ['pack', '--silent', join(REPOSITORY, 'functions/pages/client')]);
  await unlessDone('node_modules', ['package-lock.json'], () => run('npm', ['ci', ...quietly]));
  await unlessDone('node_modules/torana-client', [client], () => {
    // Its version does not change with its files, so nothing may keep the old one.
    ['node_modules/torana-client', '.next'].forEach(remove);
    return run('npm', ['install', '--no-save', `./${client}`, ...quietly]);
  });
  // The build needs an address and calls none. The real one is read when the server starts.
  const env = { TORANA_URL: 'http://localhost:4000' };
  const inputs = [client, ...sources, ...Object.keys(additions)];
  await unlessDone('.next', inputs, () => run(process.execPath, [NEXT, 'build'], { env }));
}

/** The files whose types the build checked. */
export const typeChecked = () => JSON.parse(readFileSync(join(FOLDER, '.next/cache/.tsbuildinfo'))).fileNames;

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export async function startShop(port, env) {
  const resolver = `data:text/javascript,${encodeURIComponent(RESOLVE_TO_LOOPBACK)}`;
  const args = ['--import', resolver, NEXT, 'start', '--hostname', '127.0.0.1', '--port', port];
  const shop = spawn(process.execPath, args, {
    cwd: FOLDER,
    env: { ...ENV, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  endWithTests(shop);
  after(() => shop.kill('SIGKILL'));
  await new Promise((resolve, reject) => {
    shop.stdout.on('data', (text) => text.includes('Ready') && resolve());
    shop.on('error', reject).on('exit', (code) => reject(new Error(`next exited with ${code}`)));
  });
}
