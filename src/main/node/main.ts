// The entry point of the bundle that start.ts loads.
import { main } from '../../cli/main.ts';
import { launch } from '../../system/node/launch.ts';
import { keepCompiledCode } from './compiled-code.ts';

void main({
  async whenPlanned(call, name) {
    if (launch.recipe) await (await import('./recipe/index.ts')).storeRecipe(call, name);
  },
  whenDone: keepCompiledCode,
});
