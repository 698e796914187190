// The entry point of the bundle that start.ts loads.
import { main } from '../../cli/main.ts';
import { loadConfig } from '../../config/load.ts';
import { onWindows } from '../../system/node/self.ts';
import { addToTally } from '../../system/tally.ts';
import { runWithRecipes } from './modes.ts';

void main({
  serve(mode) {
    // Elsewhere the launcher has counted the call.
    if (onWindows) addToTally(`${mode}\n`);
    return Promise.resolve(false);
  },
  loadConfig,
  run: runWithRecipes,
});
