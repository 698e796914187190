// The entry point of the bundle that start.ts loads.
import { main } from '../../cli/main.ts';
import { runModeWithRecipes } from './modes.ts';

void main(runModeWithRecipes);
