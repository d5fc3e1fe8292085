export const EXIT = { pass: 0, fail: 1, 'build-error': 2, error: 3 } as const;
