// The entry point of the bundle that the executable holds.
import { main } from '../cli/main.ts';

void main();
