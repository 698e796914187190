// Input that is larger, and a build that is slower, than any system call or engine takes for granted.
import t from 'tap';
import { CHAIN, project } from '../support/project.js';
import { load } from '../support/source.js';

/** Has each read at a position give at most 100 bytes, as a network's file system may. */
const SHORT_READS = `#define _GNU_SOURCE
#include <sys/syscall.h>
#include <unistd.h>
ssize_t pread64(int fd, void *to, size_t size, off64_t at) { return syscall(SYS_pread64, fd, to, size > 100 ? 100 : size, at); }`;

t.test('a read that gives less than was asked is not taken for the end of the file', async (t) => {
  const p = project({ ...CHAIN, 'short.c': SHORT_READS });
  p.sh('gcc -shared -fPIC -o short.so short.c; ltcc low.c top.c main.c; ltld -o libparts.la low.lo top.lo');
  t.equal(p.sh('LD_PRELOAD=$PWD/short.so ltld -o all.a libparts.la; gcc main.o all.a; ./a.out'), '42');
});

t.test('a list of 70,000 symbols is no internal fault', async (t) => {
  const names = Array.from({ length: 70_000 }, (_, at) => `v${at}`);
  const p = project({
    ...CHAIN,
    'many.s': `.data\n${names.map((name) => `.globl ${name}\n.type ${name},%object\n${name}: .byte 0\n`).join('')}`,
  });
  p.sh('gcc -shared -Wa,--noexecstack -o libv.so.1.0.0 many.s; gcc -shared -fPIC -o libv.so.1.0.1 low.c');
  t.match(p.sh('tlibtool --next-version libv.so.1.0.0 libv.so.1.0.1 | grep -c removed:'), '70000');
});

t.test('a build that is suspended during a question to the compiler goes on afterwards', async (t) => {
  // To tlibtool, a suspension is a leap of every clock. This one comes once the compiler has been asked.
  const leap = `#define _GNU_SOURCE
    #include <sys/syscall.h>
    #include <sys/time.h>
    #include <time.h>
    #include <unistd.h>
    int clock_gettime(clockid_t id, struct timespec *t) { syscall(SYS_clock_gettime, id, t); t->tv_sec += access("asked", 0) ? 0 : 3600; return 0; }
    int gettimeofday(struct timeval *t, void *z) { syscall(SYS_gettimeofday, t, z); t->tv_sec += access("asked", 0) ? 0 : 3600; return 0; }`;
  const cc =
    '#!/bin/sh\nunset LD_PRELOAD; [ -e asked ] || { : >asked; kill -CHLD $PPID; env sleep 0.3; }\nexec gcc "$@"\n';
  const p = project({ ...CHAIN, 'leap.c': leap, cc }, { CC: './cc' });
  t.same(p.try('gcc -shared -fPIC -o leap.so leap.c; LD_PRELOAD=$PWD/leap.so ltcc low.c'), {
    status: 0,
    out: '',
    err: '',
  });
});

t.test("a native compiler is no cross compiler, whatever the kernel's name for the processor", async (t) => {
  t.match(project().sh('setarch i686 tlibtool --self-test'), /ok +run it in the build tree/);
  const { isCross, canonicalHost } = await load('config/hosts');
  const differ = (pair) => isCross(...pair.split(' ').map((cpu) => canonicalHost(`${cpu}-linux-gnu`)));
  t.same(['armv7l arm', 'armv7hl armv8l', 'ppc64le powerpc64le', 'i586 i686', 'riscv64gc riscv64'].filter(differ), []);
  const crossing = ['arm64 arm', 'armeb arm', 'ppc64 powerpc64le', 'i686 x86_64'];
  t.same(crossing.filter(differ), crossing);
});
