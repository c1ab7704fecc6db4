export const Round = { Open: 0, Over: 1 } as const;
