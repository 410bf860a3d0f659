import { rmSync } from 'node:fs';
import type { IncomingMessage, Server } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../shared/errors.ts';
import { HOUR } from '../../shared/math/time.ts';
import { type Connection, connectionSchema } from '../connection.ts';
import { readBuilt, TEMPLATE_FILE } from './built-files.ts';
import { type Compute, startCompute } from './compute.ts';
import { DiskWatch, fullDiskMessage } from './disk-watch.ts';
import { createEndpoint } from './endpoint.ts';
import { ExecutionStore } from './execution-store.ts';
import { type Fauxqs, openFauxqs } from './fauxqs.ts';
import { healthReporter } from './health.ts';
import { type Log, openLog } from './log.ts';
import { closeServer, listenOnLoopback } from './loopback.ts';
import type { LocalStackOptions } from './options.ts';
import { createResources, expireObjects } from './resources.ts';
import { repeat } from './schedules.ts';
import { SiteFolder } from './site-folder.ts';
import { createSiteServer } from './site-server.ts';
import { answerStartExecution } from './start-execution.ts';
import { hold, lastPorts, type StateFiles, stateFiles, writeWhole } from './state-folder.ts';
import { LOCAL_REGION, ResolvedTemplate, type Template } from './template.ts';

const IDLE_CHECK_MS = 10;
const UPKEEP_MS = 250;

export interface LocalStack {
  connection: Connection;
  siteUrl: string;
  /** Resolves when the queue is empty and nothing runs, or when the stack has stopped. Fails on a full disk. */
  idle(): Promise<void>;
  /** Calls each scheduled function now, ahead of its time. */
  fireSchedules(): void;
  /** Interrupts what is running; the next start goes on with it. */
  stop(): Promise<void>;
}

/** What the steps of a start share. Each leaves its own undoing in `opened`, so the last to start stops first. */
interface Start {
  options: LocalStackOptions;
  files: StateFiles;
  template: Template;
  log: Log;
  disk: DiskWatch;
  opened: AsyncDisposableStack;
  /** Unset while the disk is full. */
  compute?: Compute;
}

interface Services {
  fauxqs: Fauxqs;
  store: ExecutionStore;
  endpoint: URL;
  resolved: ResolvedTemplate;
}

/** Runs the synthesized stack on this machine, with its data in a folder. */
export async function startLocalStack(options: LocalStackOptions): Promise<LocalStack> {
  const template = JSON.parse(readBuilt(TEMPLATE_FILE));
  const files = stateFiles(options.stateFolder);
  const opened = new AsyncDisposableStack();
  opened.adopt(hold(files), (lock) => lock.close());
  try {
    const log = openLog(files.log, options.log);
    const disk = new DiskWatch(files.folder, log, options.seams?.freeBytes);
    return await assemble({ options, files, template, log, disk, opened });
  } catch (error) {
    await opened.disposeAsync();
    throw error;
  }
}

async function assemble(start: Start): Promise<LocalStack> {
  const { files, disk, opened } = start;
  const withdraw = (): void => rmSync(files.connection, { force: true });
  withdraw();
  const services = await startServices(start);
  const { resolved, endpoint, fauxqs } = services;
  const siteFolder = keepSiteFolder(start, services);
  const health = healthReporter(
    () => connection,
    () => [
      ...(disk.fault ? ['the disk is full'] : []),
      ...(siteFolder?.fault ? ['the site folder is behind'] : []),
    ],
  );
  const site = await listenForReaders(start, createSiteServer(resolved, fauxqs.s3, health));
  const connection: Connection = connectionSchema.parse({
    ...resolved.outputs(),
    region: LOCAL_REGION,
    endpoint: endpoint.origin,
    siteUrl: site.href,
  });
  await computeWhileThereIsRoom(start, services);
  writeWhole(files.ports, { services: Number(endpoint.port), site: Number(site.port) });
  writeWhole(files.connection, connection);
  opened.defer(withdraw);

  let stopping: Promise<void> | undefined;
  return {
    connection,
    siteUrl: connection.siteUrl,
    async idle() {
      while (!stopping && start.compute?.isBusy() !== false) {
        if (disk.fault) throw new Error(disk.fault);
        await sleep(IDLE_CHECK_MS);
      }
    },
    fireSchedules() {
      for (const { fire } of start.compute?.schedules ?? []) fire();
    },
    stop: () => (stopping ??= opened.disposeAsync()),
  };
}

async function startServices(start: Start): Promise<Services> {
  const { files, template, log, disk, opened } = start;
  const fauxqs = await openFauxqs(
    { folder: files.objects, throwaway: start.options.throwaway },
    (subject, message) => log('notification', 'INFO', message, { subject }),
  );
  opened.defer(fauxqs.close);
  const store = opened.adopt(new ExecutionStore(files.executions), (open) => open.close());
  const { inboxBucket } = new ResolvedTemplate(template, '').outputs();

  function refusalOf({ url, headers }: IncomingMessage): string | undefined {
    const bytes = Number(headers['content-length'] ?? 0);
    // A drop that is too large is refused, and the pipeline goes on without it.
    disk.check(url?.startsWith(`/${inboxBucket}/`) ? 0 : bytes);
    if (disk.fault) void pauseCompute(start);
    return disk.fits(bytes) ? undefined : fullDiskMessage(files.folder);
  }

  const { server, close } = createEndpoint(files.table, {
    fauxqs: fauxqs.handle,
    refusalOf,
    stepFunctions: (request, response) =>
      start.compute ? answerStartExecution(start.compute.executions, request, response) : response.destroy(),
  });
  const endpoint = await listenOnLoopback(server, [lastPorts(files).services ?? 0, 0]);
  opened.defer(close);

  const resolved = new ResolvedTemplate(template, endpoint.origin);
  await createResources(resolved, fauxqs, endpoint.origin);
  const expire = (): void => {
    if (!disk.fits(0)) return;
    expireObjects(resolved, fauxqs.s3, Date.now());
    store.forgetOld(Date.now());
  };
  opened.use(repeat(HOUR, expire));
  return { fauxqs, store, endpoint, resolved };
}

function keepSiteFolder(
  { options, log, opened }: Start,
  { fauxqs, resolved }: Services,
): SiteFolder | undefined {
  if (options.siteFolder === undefined) return undefined;
  const folder = new SiteFolder(options.siteFolder, fauxqs.s3, String(resolved.outputs().siteBucket), log);
  fauxqs.onChange((bucket, key) => folder.notice(bucket, key));
  opened.defer(() => folder.update());
  opened.use(repeat(UPKEEP_MS, () => folder.update()));
  return folder;
}

async function listenForReaders({ options, files, opened }: Start, server: Server): Promise<URL> {
  const { sitePort } = options;
  const ports = sitePort === undefined ? [lastPorts(files).site ?? 0, 0] : [sitePort];
  const url = await listenOnLoopback(server, ports).catch((error) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new InputError(`cannot serve the site on port ${sitePort}: ${cause}. Choose another with --port.`);
  });
  opened.defer(() => closeServer(server));
  return url;
}

/** A full disk interrupts the work as a stop would, so that no run fails and no message is used up meanwhile. */
async function computeWhileThereIsRoom(start: Start, services: Services): Promise<void> {
  const { options, log, disk, opened } = start;
  const endpoint = (await options.seams?.proxy?.(services.endpoint.origin)) ?? services.endpoint.origin;
  const template = new ResolvedTemplate(start.template, endpoint);
  const host = { options, template, endpoint, sqs: services.fauxqs.sqs, store: services.store, log };
  opened.defer(() => pauseCompute(start));
  opened.use(
    repeat(UPKEEP_MS, () => {
      disk.check();
      if (disk.fault) void pauseCompute(start);
      else start.compute ??= startCompute(host);
    }),
  );
}

async function pauseCompute(start: Start): Promise<void> {
  const { compute } = start;
  start.compute = undefined;
  await compute?.stop();
}
