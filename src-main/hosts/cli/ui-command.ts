import { Command } from 'commander';
import { resolve } from 'node:path';
import { refuse } from '../../../src-shared/errors';
import { defaultLibraryFile, RENDERER_FOLDER, WORKER_SCRIPT } from '../paths';
import { loadRendererFiles } from '../renderer-files';
import { wholeNumberOption, withCommonOptions, type CommonOptions } from './options';
import { print } from './output';

interface UiOptions extends CommonOptions {
  port?: number;
  library?: string;
}

/** better-sqlite3 crashes the process on an older Node, so it is loaded only after this check. */
const OLDEST_NODE = 22;

async function serve(options: UiOptions): Promise<void> {
  if (parseInt(process.versions.node) < OLDEST_NODE) {
    throw new Error(
      `The app needs Node ${OLDEST_NODE} or later for its library, and this is Node ${process.versions.node}. ` +
        'Install a newer Node, or run "npm start" in a checkout. The other commands work here.',
    );
  }
  const [{ Service }, { startBrowserHost }] = await Promise.all([
    import('../../service/service'),
    import('../browser/server'),
  ]);
  const library = resolve(options.library ?? defaultLibraryFile());
  const files = loadRendererFiles(RENDERER_FOLDER);
  const service = new Service({ libraryFile: library, workerScript: WORKER_SCRIPT, workers: options.workers });
  const host = await startBrowserHost(service, files, options.port ?? 0).catch((error: NodeJS.ErrnoException) => {
    service.close();
    if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') throw error;
    return refuse(
      '--port',
      `${options.port} is in use or not allowed. Choose another, or leave it out to get a free one.`,
    );
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      host.close();
      service.close();
    });
  }
  print(options, {
    document: { url: host.url, library },
    summary: () => [`Holdback is running at ${host.url}`, `Library: ${library}`, 'Press Ctrl+C to stop.'],
  });
}

export function uiCommand(): Command {
  const command = new Command('ui')
    .description('serve the app on this machine, for a browser')
    .option('--port <N>', 'the port (default: any free one)', wholeNumberOption(0, 65_535))
    .option('--library <file>', "the library file (default: the desktop app's)")
    .action(serve);
  return withCommonOptions(command, 'ui --port 8080 --library plans.sqlite');
}
