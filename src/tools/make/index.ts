// --make-rules: the answers to the questions that share/tlibtool.mk asks in each make.
//
// Nothing is kept between two makes but the records of commands, so no answer can be out of date. Rules in a generated
// file would spare the calls, but `make -n` would have to write that, and `make clean` could not remove it for good.
import { UserError } from '../../errors.ts';
import type { World } from '../../system/world.ts';
import type { Configure } from './host.ts';
import { checkNames, checkOfLateLists } from './mistakes.ts';
import { OwnText } from './own-text.ts';
import { readProject } from './project.ts';
import { parseRequest, type Request } from './request.ts';
import {
  printAll,
  printCheck,
  printClean,
  printCompileCommands,
  printCompileCommandsRule,
  printTests,
} from './rules/goals.ts';
import { pcFilesOf, printInstall, printPcFiles } from './rules/install.ts';
import { printLinks } from './rules/links.ts';
import { nameObjects, printObjects } from './rules/objects.ts';
import { directoryOfMakefile, printSettings } from './settings.ts';
import { literal, printAnswer, stop } from './syntax.ts';

export interface Asker {
  readonly world: World;
  readonly configure: Configure;
  readonly warn: (text: string) => void;
}

export async function answerMake(question: string | undefined, text: string, asker: Asker): Promise<string> {
  const request = parseRequest(text);
  if (question === 'compile-commands') return printCompileCommands(request, asker.world);
  try {
    if (question === 'settings') return printAnswer(await printSettings(request, asker.world, asker.configure));
    return printAnswer(question === 'tests' ? printTests(request, asker.world) : await printRules(request, asker));
  } catch (error) {
    if (error instanceof UserError) return printAnswer([stop(error.message)]);
    throw error;
  }
}

async function printRules(request: Request, { world, warn }: Asker): Promise<string[]> {
  const own = new OwnText(request, world.disk);
  const project = readProject(request, own, directoryOfMakefile(own, world.disk), world);
  checkNames(project, warn);
  const { sourceTree, searched } = project;
  const objects = nameObjects(project);
  const pcFiles = pcFilesOf(project);
  const lateLists = checkOfLateLists(project);
  return [
    `tlt.searched := ${literal(searched.join(' '))}`,
    sourceTree ? `tlt.sources := ${literal(sourceTree)}\ninclude $(tlt.parts)/other-tree.mk` : '',
  ].concat(
    lateLists.variables,
    printAll(pcFiles, lateLists.recipe, project),
    printObjects(objects, project, warn),
    await printLinks(objects, project),
    printPcFiles(pcFiles, project),
    printInstall(pcFiles, project),
    printCheck(project),
    printClean(objects, pcFiles, project),
    printCompileCommandsRule(objects),
  );
}
