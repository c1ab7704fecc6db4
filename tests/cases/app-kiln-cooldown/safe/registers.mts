export enum Register {
  Step,
  Door,
}

export enum Door {
  Latched,
  Released,
}
