// The entry point of the bundle that start.ts loads.
import { main } from '../../cli/main.ts';
import { loadConfig } from '../../config/load.ts';
import { runWithRecipes } from './modes.ts';

void main({ loadConfig, run: runWithRecipes });
