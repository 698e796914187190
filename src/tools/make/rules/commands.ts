// The text of the commands that compile and link. make expands it when a recipe runs, and so it has every variable that
// the Makefile sets: before the include, after it, or for one target.
import { automakeSpelling, type Language, type Project, type Target } from '../project.ts';
import { call, named, reference } from '../syntax.ts';

const FLAGS_OF_KIND = {
  library: '-rpath $(call tlt.quote,$(libdir)) -bindir $(call tlt.quote,$(bindir))',
  module: '-rpath $(call tlt.quote,$(moduledir)) -module -avoid-version',
  convenience: '',
  program: '',
};
const TRACKING = ['-MD', '-MP', '-MT $@', '-MF $(@:.lo=.d)'];

export class Commands {
  constructor(private readonly project: Project) {}

  /** A target's variable, under its own name or in Automake's spelling. */
  own(key: string, kind: string): string {
    const [plain, other] = [key, automakeSpelling(key)].map((start) => this.variable(`${start}_${kind}`));
    return plain === other ? plain! : `$(or ${plain},${other})`;
  }

  /** With no key, these are the flags of an object that no target lists. */
  flags(key: string | undefined, kind: string): string {
    return words(this.variable(`AM_${kind}`), key ? this.own(key, kind) : '', this.variable(kind));
  }

  compile(key: string | undefined, language: Language): string {
    const { sourceTree } = this.project;
    // A generated file and the source that includes it would have been in one directory.
    const neighbours = (option: string): string => (sourceTree ? `${option}$(@D) ${option}$(tlt.sources)/$(@D)` : '');
    const [cpp, c] = [this.flags(key, 'CPPFLAGS'), this.flags(key, language === 'CXX' ? 'CXXFLAGS' : 'CFLAGS')];
    const tag = language === 'AS' ? 'CC' : language;
    const line = (compiler: string, tracking: readonly string[]): string =>
      words(
        `--tag=${tag} --mode=compile`,
        sourceTree ? call('tlt.in_both_trees', '-I', compiler) : compiler,
        tracking.join(' '),
        '-o $@ $<',
      );
    switch (language) {
      case 'CC':
      case 'CXX':
        return line(words(this.driver(tag), neighbours('-iquote'), cpp, c, '-c'), TRACKING);
      case 'AS':
        return line(words(this.driver(tag), c, '-c'), []);
      case 'RC':
        return line(
          words(
            `$(or ${this.variable('RC')},${this.variable('WINDRES')},$(tlt.windres))`,
            neighbours('-I'),
            `$(filter -D% -I% -U%,${cpp})`,
            this.flags(key, 'RCFLAGS'),
          ),
          TRACKING.map((option) => `--preprocessor-arg=${option.replace(' ', '')}`),
        );
    }
  }

  link({ key, kind }: Target, language: 'CC' | 'CXX', objects: string): string {
    const located = (text: string): string => (this.project.sourceTree ? call('tlt.located', text) : text);
    const libraries = `$(or ${this.own(key, 'LIBS')},${this.own(key, 'LIBADD')} ${this.own(key, 'LDADD')})`;
    return words(
      `--tag=${language} --mode=link`,
      this.driver(language),
      this.flags(key, language === 'CC' ? 'CFLAGS' : 'CXXFLAGS'),
      FLAGS_OF_KIND[kind],
      located(this.flags(key, 'LDFLAGS')),
      `-o $@ ${objects}`,
      located(`${libraries} ${this.variable('LDLIBS')}`),
    );
  }

  /** host.ts sets `tlt.unfit.CXX` to a complaint if that compiler is for another host. */
  private driver(name: string): string {
    return `${this.project.request.values.has('tlt.unfit') ? call('tlt.get', `tlt.unfit.${name}`) : ''}$(${name})`;
  }

  private variable(name: string): string {
    return reference(named(name), this.project.own);
  }
}

function words(...parts: readonly string[]): string {
  return parts.filter(Boolean).join(' ');
}
