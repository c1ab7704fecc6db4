import { fork } from 'node:child_process';
import { SOURCE, createProject } from '../support/project.js';

/** Lints in a child process with a heap of 1 GiB, so that a hang or a lack of memory is a result like any other. */
export class Linter {
  #child;
  #hangSeconds;

  constructor({ hangSeconds }) {
    this.#hangSeconds = hangSeconds;
  }

  /** Gives `{ messages }`, or `{ failure }` if the linter threw, died or hung. */
  lint(files, names = Object.keys(files).filter((name) => SOURCE.test(name))) {
    const child = (this.#child ??= fork(new URL('./lint-process.js', import.meta.url), {
      execArgv: ['--max-old-space-size=1024'],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    }));
    return new Promise((resolve) => {
      let errors = '';
      const onErrors = (chunk) => (errors += chunk);
      const finish = (result) => {
        clearTimeout(guard);
        child.off('message', finish).off('close', onClose).stderr.off('data', onErrors);
        resolve(result);
      };
      const fail = (failure) => {
        child.kill('SIGKILL');
        this.#child = undefined;
        finish({ failure });
      };
      const onClose = (code, signal) =>
        fail(`The linter died (${signal ?? code}): ${/FATAL.*/.exec(errors) ?? errors}`);
      const guard = setTimeout(fail, 1000 * this.#hangSeconds, `The linter hung for ${this.#hangSeconds} s`);
      child.on('message', finish).on('close', onClose).stderr.on('data', onErrors);
      child.send({ dir: createProject(files), names });
    });
  }

  close() {
    this.#child?.disconnect();
    this.#child = undefined;
  }
}
