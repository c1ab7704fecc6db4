export enum Mode { Running, Draining }
export const MODE = 1;
