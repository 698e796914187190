// nvcc's own options. test/platforms/nvcc.test.js holds the rows to its help.
import type { OptionRow } from './traits.ts';

const VALUED = `output-file:o pre-include:include library:l define-macro:D undefine-macro:U include-path:I system-include:isystem
  library-path:L output-directory:odir compiler-bindir:ccbin archiver-binary:arbin cudart cudadevrt libdevice-directory:ldir
  target-directory:target-dir optimization-info:opt-info optimize:O Ofast-compile:Ofc dopt ftemplate-backtrace-limit ftemplate-depth x
  std machine:m compiler-options:Xcompiler linker-options:Xlinker archive-options:Xarchive ptxas-options:Xptxas nvlink-options:Xnvlink
  static-global-template-stub device-entity-has-hidden-visibility threads:t split-compile split-compile-extended fdevice-time-trace
  keep-dir time run-args input-drive-prefix:idp dependency-drive-prefix:ddp drive-prefix:dp dependency-target-name:MT
  dependency-output:MF gpu-architecture:arch gpu-code:code generate-code:gencode relocatable-device-code:rdc entries:e maxrregcount
  ftz prec-div prec-sqrt fmad default-stream Werror diag-error diag-suppress diag-warn host-linker-script:hls
  brief-diagnostics:brief-diag jump-table-density:jtd device-stack-protector compress-mode frandom-seed sanitize options-file:optf`;

/** The options with no value that would otherwise pass for the C compiler's, or for a library. */
const PLAIN = `profile:pg debug:g device-debug:G generate-line-info:lineinfo lto gen-opt-lto link lib compile:c shared
  disable-warnings:w verbose:v preprocess:E generate-dependencies:M generate-nonsystem-dependencies:MM m64 relocatable-link:r
  generate-dependencies-with-compile:MD generate-nonsystem-dependencies-with-compile:MMD generate-dependency-targets:MP save-temps
  fatbin fdevice-syntax-only force-cl-env-setup forward-unknown-to-host-compiler forward-unknown-to-host-linker forward-unknown-opts
  Wreorder Wdefault-stream-launch Wmissing-launch-bounds Wext-lambda-captures-this Wno-deprecated-declarations Wno-deprecated-gpu-targets`;

function spellings(list: string): string {
  return list.replace(/([^\s:]+)(?::(\S+))?/g, (_, long: string, short = long) => `--${long} -${short}`);
}

export function nvccRows(): OptionRow[] {
  return [
    [spellings(VALUED), { values: 1, native: true }],
    [`${spellings(PLAIN)} -D* -U* -I* -L* -l* -O0 -O1 -O2 -O3`, { values: 0, native: true }],
    ['-lib -lineinfo -lto -ltoir -ldir -ldir=*', { names: 'nothing' }],
    ['-ccbin* --compiler-bindir*', { machine: true }],
  ];
}
