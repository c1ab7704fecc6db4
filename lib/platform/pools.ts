/** How a pool library is called. Supporting another library means adding an entry to `POOLS`. */
export interface PoolLibrary {
  readonly packageName: string;
  /** The exports that make a pool, with or without `new`; the empty name is the package itself. */
  readonly factories: readonly string[];
  /** The option that names the worker file. Without one, the file is the factory's first argument. */
  readonly scriptOption?: string;
  readonly sizeOption: string;
  /** `task`: `run(task, { name, filename, transferList })`. `call`: `exec(nameOrFunction, args, { transfer })`. */
  readonly style: 'task' | 'call';
  readonly submit: readonly string[];
  readonly close: readonly string[];
  /** The export by which a worker file offers its methods. Without one, the file's own exports are the tasks. */
  readonly register?: string;
}

export const POOLS: readonly PoolLibrary[] = [
  {
    packageName: 'piscina',
    factories: ['', 'Piscina'],
    scriptOption: 'filename',
    sizeOption: 'maxThreads',
    style: 'task',
    submit: ['run', 'runTask'],
    close: ['close', 'destroy'],
  },
  {
    packageName: 'tinypool',
    factories: ['', 'Tinypool'],
    scriptOption: 'filename',
    sizeOption: 'maxThreads',
    style: 'task',
    submit: ['run'],
    close: ['destroy'],
  },
  {
    packageName: 'workerpool',
    factories: ['pool'],
    sizeOption: 'maxWorkers',
    style: 'call',
    submit: ['exec'],
    close: ['terminate'],
    register: 'worker',
  },
];
