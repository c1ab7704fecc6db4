for (let i = 0; i < globalThis.appConfig.retries; i++) console.log('try', i); // race: no-unshared-state
