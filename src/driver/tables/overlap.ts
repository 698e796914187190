// The options that are known to leave two compiles of one source independent: they write no file, and put neither the
// command nor a temporary name into the object or the messages. Any other option means one compile after the other.
// No family as wide as `-f*` can be here, since it has members such as -fopt-info=FILE and -fmodules-ts.
import type { OptionRow } from './traits.ts';

export const OVERLAP_ROWS: readonly OptionRow[] = [
  [
    `-c -w -pipe -ansi -pedantic* -std=* --std=* -stdlib=* -pthread -nostdinc* -undef -trigraphs -p -pg -Qunused-arguments
     -D* -U* -I* -F* -include -imacros -isystem* -iquote* -idirafter* -isysroot* --sysroot* -target --target=* -arch
     --param --param=* -MD -MMD -MP -MT* -MQ* -O* -W* -m* -EB -EL -L* -l* -pie -no-pie -rdynamic -s`,
    { overlaps: true },
  ],
  // These hand on the options of another program, or name a directory for Fortran's modules.
  ['-Wa,* -Wp,* -mllvm* -module*', { overlaps: false }],
  [
    `-g -g0 -g1 -g2 -g3 -ggdb* -gdwarf* -gz* -gno-* -gline-tables-only -gcolumn-info -gstrict-dwarf -gfull
     -fno-* -fPIC -fpic -fPIE -fpie -fplt -fcommon -flto* -ffat-lto-objects -fuse-* -fvisibility* -fsemantic-interposition
     -fstack-protector* -fstack-clash-protection -fstack-check* -fcf-protection* -fsanitize* -fhardened -fstrict-* -fwrapv
     -ftrapv -ftrivial-auto-var-init=* -fzero-* -fexceptions -fnon-call-exceptions -frtti -fasynchronous-unwind-tables
     -funwind-tables -fomit-frame-pointer -ffunction-sections -fdata-sections -fmerge-* -ftls-model=* -fpermissive
     -ffile-prefix-map=* -fdebug-prefix-map=* -fmacro-prefix-map=* -fdebug-types-section -fvar-tracking* -frandom-seed=*
     -fdiagnostics-color* -fdiagnostics-show-* -fcolor-diagnostics -fmessage-length=* -fmax-errors=* -ferror-limit=*
     -fsigned-* -funsigned-* -fshort-* -fms-extensions -fgnu89-inline -ffreestanding -fbuiltin* -fopenmp -fopenmp-simd
     -finput-charset=* -fexec-charset=* -ftemplate-* -fconstexpr-* -fcoroutines -fconcepts -fchar8_t -faligned-new*
     -fsized-deallocation -fcheck-new -ffast-math -ffinite-math-only -funsafe-math-optimizations -ffloat-store -ffp-*
     -fexcess-precision=* -frounding-math -fsignaling-nans -finline* -funroll-* -ftree-* -falign-* -fipa-* -floop-*
     -fvect-cost-model=* -fexpensive-optimizations -foptimize-sibling-calls`,
    { overlaps: true },
  ],
];
