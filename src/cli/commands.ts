export async function runCommand(..._a: unknown[]): Promise<number | void> {}
