// The wrapper script, and execute mode, which sees through it.
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses, script } from '../support/project.js';

const ECHO = `#include <stdio.h>
  #include <stdlib.h>
  #include <unistd.h>
  int top(void);
  int main(int argc, char **argv) {
    printf("%d %d %s\\n", top(), getpid(), getenv("LD_LIBRARY_PATH"));
    while (*argv) printf("[%s]", *argv++);
    return argc - 1;
  }`;

const p = project({ ...CHAIN, 'main.c': ECHO });
p.sh(BUILD_CHAIN);

t.test('only a program that needs the build tree gets a wrapper', async (t) => {
  t.equal(p.sh('ltld -o plain main.lo top.lo low.lo -lm; head -c4 plain | tail -c3; head -c2 prog'), 'ELF#!');
});

t.test('the wrapper becomes the program, from anywhere and under any shell', async (t) => {
  p.sh('mkdir -p ../a/b; ln -s ../../build/prog ../a/b/link; ln -s b/link ../a/again');
  for (const call of [
    './prog',
    'sh prog',
    'bash ./prog',
    'busybox sh ./prog',
    '../a/again',
    'env PATH="$PWD:$PATH" prog',
  ]) {
    const { out, status } = p.try(`echo $$; exec ${call} '' 'a b' '*'`);
    t.match(out, /^(\d+)\n42 \1 \/[^:]+\.libs\n\[\/.*\/\.libs\/prog\]\[\]\[a b\]\[\*\]$/, call);
    t.equal(status, 3);
  }
});

t.test('the library path never gains an empty entry', async (t) => {
  t.match(p.sh('LD_LIBRARY_PATH= ./prog'), /\.libs\n/);
  t.match(p.sh('LD_LIBRARY_PATH=/x ./prog'), /\.libs:\/x\n/);
});

t.test("the wrapper's own options", async (t) => {
  t.match(p.try('./prog a --lt-debug b'), {
    status: 2,
    out: /\[a\]\[b\]$/,
    err: /LD_LIBRARY_PATH=.*\n.*program: .*\.libs\/prog/,
  });
  p.sh('./prog --lt-dump-script | cmp - prog');
  t.match(p.try('./prog --lt-oops'), { status: 1, out: /^$/, err: /unknown option '--lt-oops'/ });
});

t.test('execute mode hands over the real program and its library path', async (t) => {
  t.match(p.sh('tlibtool --mode=execute prog'), /^42 /);
  t.equal(p.sh('tlibtool execute echo prog main.c -prog'), `${p.dir}/.libs/prog main.c -prog`);
  t.equal(p.sh('tlibtool --mode=execute -dlopen liblow.la printenv LD_LIBRARY_PATH'), `${p.dir}/.libs`);
});

t.test("the program takes tlibtool's place, so Ctrl-C and the status are its own", async (t) => {
  t.match(p.sh('echo $$; exec tlibtool execute ./prog'), /^(\d+)\n42 \1 /);
  t.equal(p.try('tlibtool execute sh -c "exit 42"').status, 42);
  p.write({ gdb: 'python import time; print("ready", flush=True); time.sleep(20)\n' });
  const typed = p.try(`(until grep -qs ready seen; do sleep 0.1; done; printf '\\003'; sleep 0.3) |
    script -qfc 'tlibtool execute gdb -batch -x gdb -ex "echo survived" prog' seen`);
  t.match(typed.out, /KeyboardInterrupt[^]*survived/);
});

t.test('an output that is a device or a pipe, as /dev/null is, is never replaced', async (t) => {
  p.write({ cc: '#!/bin/sh\ncase $* in *sink*) echo "$*" >linked ;; *) exec gcc "$@" ;; esac\n' });
  p.sh('mkfifo sink; CC=./cc; for name in a b c; do ltld -o $name main.o libtop.la; done');
  for (const flags of ['', '-no-install']) {
    const link = `CC=./cc; ltld -o sink main.o libtop.la ${flags}; test -p sink; cat linked`;
    t.match(p.sh(link), /libtop\.so .*-o sink$/, flags);
  }
  refuses(t, p, 'tlibtool install cp prog sink', /'sink' is not a regular file/);
  t.equal(p.try('test -p sink').status, 0);
});

t.test("a wrapper starts under the package's shell, if that is here", async (t) => {
  for (const [shell, expected] of [
    ['/bin/bash', '/bin/bash'],
    ['"/bin/bash -e"', '/bin/bash'],
    ['/gone/sh', '/bin/sh'],
  ]) {
    const p = project({ ...CHAIN, libtool: script(`SHELL=${shell}`) });
    t.equal(p.sh(`${BUILD_CHAIN}; sed 1q prog; ./prog; tlibtool execute ./prog`), `#!${expected}\n4242`);
  }
});
