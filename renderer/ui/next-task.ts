/** Lets the window draw and take input between two parts of a long piece of work. */
export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
