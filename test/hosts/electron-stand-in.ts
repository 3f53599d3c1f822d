import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';

function runBundle(file, require) {
  const module = { exports: {} };
  const names = ['require', 'module', 'exports', '__dirname', '__filename'];
  compileFunction(readFileSync(file, 'utf8'), names, { filename: file })(
    require,
    module,
    module.exports,
    dirname(file),
    file,
  );
}

/** Waits until a window that is being opened has loaded. */
export async function settled() {
  await new Promise(setImmediate);
  await new Promise(setImmediate);
}

/**
 * Runs the built main bundle, and each window's preload bundle, on a stand-in for the `electron` module. As in Electron,
 * messages are cloned, a thrown error keeps only its message, and a sandboxed preload can require nothing else.
 */
export async function launchOnStandIn(
  mainBundle,
  { isFirstInstance = true, paints = true, locale = 'en-US', workAreaSize = { width: 1920, height: 1040 } } = {},
) {
  const state = {
    isReady: false,
    schemes: [],
    protocols: {},
    handlers: {},
    windows: [],
    errors: [],
    dialogPaths: [],
    dialogs: [],
  };
  const needReady = (what) => {
    if (!state.isReady) throw new Error(`${what} was used before the app was ready`);
  };

  class BrowserWindow extends EventEmitter {
    static getAllWindows = () => state.windows;
    exposed = {};
    ipcRenderer = Object.assign(new EventEmitter(), {
      invoke: async (channel, ...args) => {
        try {
          return structuredClone(
            await state.handlers[channel]({ senderFrame: { url: this.url } }, ...structuredClone(args)),
          );
        } catch (error) {
          throw new Error(error.message, { cause: error });
        }
      },
    });
    webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: (handler) => (this.openHandler = handler),
      isDestroyed: () => false,
      send: (channel, ...args) => this.ipcRenderer.emit(channel, {}, ...structuredClone(args)),
    });

    constructor(options) {
      super();
      needReady('BrowserWindow');
      this.options = options;
      state.windows.push(this);
    }

    async loadURL(url) {
      this.url = url;
      // Loading takes time, and a message sent before the preload has run is lost.
      await new Promise(setImmediate);
      const contextBridge = { exposeInMainWorld: (name, api) => (this.exposed[name] = api) };
      runBundle(this.options.webPreferences.preload, (name) => {
        if (name !== 'electron') throw new Error(`A sandboxed preload cannot require ${name}`);
        return { contextBridge, ipcRenderer: this.ipcRenderer };
      });
      if (paints) this.emit('ready-to-show');
    }

    getNormalBounds() {
      return { x: 0, y: 0, width: this.options.width, height: this.options.height };
    }

    isMinimized = () => false;
    focus = () => (this.isFocused = true);
    isMaximized = () => Boolean(this.maximized);
    maximize = () => (this.maximized = true);

    show() {
      this.isShown = true;
    }
  }

  const ready = Promise.resolve().then(() => (state.isReady = true));
  const app = Object.assign(new EventEmitter(), {
    whenReady: () => ready,
    requestSingleInstanceLock: () => isFirstInstance,
    getSystemLocale: () => (needReady('getSystemLocale'), locale),
    getPath: (name) => `/${name}`,
    getVersion: () => '0',
    setAboutPanelOptions: (options) => (state.about = options),
    quit: () => app.emit('will-quit'),
  });
  const electron = {
    app,
    BrowserWindow,
    ipcMain: { handle: (channel, handler) => (state.handlers[channel] = handler) },
    dialog: {
      showErrorBox: (title, content) => state.errors.push(`${title}: ${content}`),
      // Each dialog takes the next of `dialogPaths` as the user's choice, and is cancelled if there is none.
      showOpenDialog: async (_, options) => {
        state.dialogs.push(options);
        return { canceled: !state.dialogPaths.length, filePaths: state.dialogPaths.splice(0, 1) };
      },
      showSaveDialog: async (_, options) => {
        state.dialogs.push(options);
        return { canceled: !state.dialogPaths.length, filePath: state.dialogPaths.shift() ?? '' };
      },
    },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (state.menu = menu) },
    screen: { getPrimaryDisplay: () => (needReady('screen'), { workAreaSize }) },
    session: {
      defaultSession: {
        setPermissionRequestHandler: (handler) => (state.permissionHandler = handler),
        setPermissionCheckHandler: (handler) => (state.permissionCheck = handler),
      },
    },
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        if (state.isReady) throw new Error('Schemes must be registered before the app is ready');
        state.schemes = schemes;
      },
      handle(scheme, handler) {
        needReady('protocol.handle');
        state.protocols[scheme] = handler;
      },
    },
  };
  const require = createRequire(mainBundle);
  runBundle(mainBundle, (name) => (name === 'electron' ? electron : require(name)));
  await settled();
  return Object.assign(state, { app, fetch: (url) => state.protocols[new URL(url).protocol.slice(0, -1)]({ url }) });
}
