// The facts of this process, for the code that acts on the real system. Planners get them through a World.
import { self } from '#runtime/self';

export { self };
export const { buildMachine, environment, installation } = self;
export const variable = (name: string): string | undefined => environment[name];
