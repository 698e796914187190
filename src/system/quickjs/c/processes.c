/* Starting programs, and waiting for them and for signals. A program must find the signals as we were given them. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "runtime.h"

extern char **environ;

/* The signals that we know by name. `is_handled` and `was_ignored` tell how to put each back for a program. */
#define NAMED(number) \
  { number, #number, 0, 0, 0 }
static struct signal {
  int number;
  const char *name;
  int is_handled, was_ignored;
  volatile sig_atomic_t has_come;
} signals[] = {NAMED(SIGCHLD), NAMED(SIGHUP),  NAMED(SIGINT),   NAMED(SIGQUIT), NAMED(SIGILL),  NAMED(SIGTRAP),
               NAMED(SIGABRT), NAMED(SIGBUS),  NAMED(SIGFPE),   NAMED(SIGKILL), NAMED(SIGUSR1), NAMED(SIGSEGV),
               NAMED(SIGUSR2), NAMED(SIGPIPE), NAMED(SIGALRM),  NAMED(SIGTERM), NAMED(SIGXCPU), NAMED(SIGXFSZ),
               NAMED(SIGSYS),  NAMED(SIGPROF), NAMED(SIGVTALRM)};
#define EACH_SIGNAL(one) for (struct signal *one = signals; one < signals + COUNT(signals); one++)

/* The signals that were blocked when we started. */
static sigset_t given_mask;
/* A handler writes to this pipe, so that a signal which comes just before poll still ends it. */
static int alarm_pipe[2] = {-1, -1};

/* The only handler. JavaScript reacts later, once take_signal has told it. */
static void note_signal(int number) {
  int saved = errno;
  EACH_SIGNAL (one)
    if (one->number == number) one->has_come = 1;
  ssize_t written = alarm_pipe[1] < 0 ? 0 : write(alarm_pipe[1], "", 1);
  (void)written; /* If the pipe is full, poll ends anyway. */
  errno = saved;
}

static void set_handler(int number, void (*handler)(int), struct sigaction *old) {
  struct sigaction action = {.sa_flags = SA_RESTART | SA_NOCLDSTOP};
  action.sa_handler = handler;
  sigemptyset(&action.sa_mask);
  sigaction(number, &action, old);
}

/* A signal that was ignored, as under nohup, stays so. But with SIGCHLD ignored, no child could be waited for. */
static void handle(struct signal *one) {
  struct sigaction old;
  if (one->is_handled || sigaction(one->number, NULL, &old)) return;
  one->was_ignored = old.sa_handler == SIG_IGN;
  one->is_handled = !one->was_ignored || one->number == SIGCHLD;
  if (one->is_handled) set_handler(one->number, note_signal, NULL);
}

/* Just before exec. */
static void restore_signals(void) {
  EACH_SIGNAL (one)
    if (one->is_handled) set_handler(one->number, one->was_ignored ? SIG_IGN : SIG_DFL, NULL);
  sigprocmask(SIG_SETMASK, &given_mask, NULL);
}

static int open_pipe(int ends[2]) {
  if (pipe(ends)) return -1;
  for (int end = 0; end < 2; end++) fcntl(ends[end], F_SETFD, FD_CLOEXEC);
  return 0;
}

/* From now on the end of a child, or a signal that we handle, ends a wait. */
static int watch_children(void) {
  if (alarm_pipe[0] >= 0) return 0;
  if (open_pipe(alarm_pipe)) return -1;
  for (int end = 0; end < 2; end++) fcntl(alarm_pipe[end], F_SETFL, O_NONBLOCK);
  EACH_SIGNAL (one)
    if (one->number == SIGCHLD) handle(one);
  sigset_t mask = given_mask;
  sigdelset(&mask, SIGCHLD);
  return sigprocmask(SIG_SETMASK, &mask, NULL);
}

static struct signal *signal_named(JSContext *ctx, JSValueConst name) {
  EACH_SIGNAL (one)
    if (is_word(ctx, name, one->name)) return one;
  return NULL;
}

static void free_names(char **names) {
  for (char **name = names; name && *name; name++) free(*name);
  free((void *)names);
}

/* An array of strings, with a NULL after them. NULL if an exception is pending. */
static char **names_of(JSContext *ctx, JSValueConst array) {
  uint32_t count = length_of(ctx, array);
  char **names = (char **)allocate((count + 1) * sizeof *names);
  for (uint32_t at = 0; at < count; at++) {
    JSValue item = JS_GetPropertyUint32(ctx, array, at);
    names[at] = name_of(ctx, item);
    JS_FreeValue(ctx, item);
    if (names[at]) continue;
    free_names(names);
    return NULL;
  }
  names[count] = NULL;
  return names;
}

/* Our own environment, byte for byte, with these assignments in the place of any to the same names. */
static char **environment_with(char **assignments) {
  size_t own = 0, added = 0, count = 0;
  while (environ[own]) own++;
  while (assignments[added]) added++;
  char **merged = (char **)allocate((own + added + 1) * sizeof *merged);
  for (size_t at = 0; at < own; at++) {
    int is_replaced = 0;
    for (char **one = assignments; *one; one++) is_replaced |= !strncmp(*one, environ[at], strcspn(*one, "=") + 1);
    if (!is_replaced) merged[count++] = environ[at];
  }
  for (size_t at = 0; at < added; at++) merged[count++] = assignments[at];
  merged[count] = NULL;
  return merged;
}

struct program {
  char *file, *directory;
  char **words, **assignments, **environment;
  /* For each standard stream, the descriptor that takes its place, or -1. */
  int streams[3];
};

/* From the five arguments of a `Program` in native.ts. 0 if an exception is pending; free it in either case. */
static int read_program(JSContext *ctx, JSValueConst *argv, struct program *program) {
  *program = (struct program){.file = name_of(ctx, argv[0])};
  if (!program->file || !(program->words = names_of(ctx, argv[1]))) return 0;
  if (!(program->assignments = names_of(ctx, argv[2])) || !(program->directory = name_of(ctx, argv[3]))) return 0;
  program->environment = environment_with(program->assignments);
  for (uint32_t at = 0; at < 3; at++)
    program->streams[at] = (int)integer_of(ctx, JS_GetPropertyUint32(ctx, argv[4], at));
  return 1;
}

static void free_program(struct program *program) {
  free(program->file);
  free(program->directory);
  free_names(program->words);
  free_names(program->assignments);
  free((void *)program->environment);
}

/* Returns only if it fails. */
static void execute(const struct program *program) {
  for (int at = 0; at < 3; at++)
    if (program->streams[at] >= 0 && dup2(program->streams[at], at) < 0) return;
  if (*program->directory && chdir(program->directory)) return;
  restore_signals();
  execve(program->file, program->words, program->environment);
}

/* The child tells of a failure by writing its errno to `report`, which a successful exec closes. */
static pid_t fork_and_execute(const struct program *program, int report) {
#ifdef __linux__
  /* Copying our page tables would cost as much as all the rest of starting a program. */
  pid_t child = vfork(); /* NOLINT(clang-analyzer-security.insecureAPI.vfork) */
#else
  pid_t child = fork();
#endif
  if (child) return child;
  execute(program); /* NOLINT(clang-analyzer-unix.Vfork) */
  _exit(write(report, &errno, sizeof errno) < 0 ? 126 : 127);
}

/* Gives the child's ID once it runs the program, or else -1 with errno set. */
static pid_t start(const struct program *program) {
  int report[2], failure = 0;
  sigset_t all, before;
  if (watch_children() || open_pipe(report)) return -1;
  /* No handler of ours may run in the child. */
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, &before);
  pid_t child = fork_and_execute(program, report[1]);
  if (child < 0) failure = errno;
  sigprocmask(SIG_SETMASK, &before, NULL);
  close(report[1]);
  if (child > 0 && read(report[0], &failure, sizeof failure) > 0) waitpid(child, NULL, 0);
  close(report[0]);
  errno = failure;
  return failure ? -1 : child;
}

/* The rest is the interface `NativeProcesses` of native.ts, which says what each function does. */

NATIVE(spawn) {
  struct program program;
  JSValue result = JS_EXCEPTION;
  if (read_program(ctx, argv, &program)) {
    pid_t child = start(&program);
    result = child < 0 ? throw_errno(ctx) : JS_NewInt32(ctx, child);
  }
  free_program(&program);
  return result;
}

NATIVE(replace_process) {
  struct program program;
  if (read_program(ctx, argv, &program)) {
    execute(&program);
    throw_errno(ctx);
  }
  free_program(&program);
  return JS_EXCEPTION;
}

NATIVE(reap) {
  int status;
  if (waitpid((pid_t)integer_of(ctx, argv[0]), &status, WNOHANG) <= 0) return JS_UNDEFINED;
  const char *name = NULL;
  EACH_SIGNAL (one)
    if (WIFSIGNALED(status) && WTERMSIG(status) == one->number) name = one->name;
  /* A signal with no name here is reported as sh would. */
  int code = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
  JSValue ending = JS_NewObject(ctx);
  JS_SetPropertyStr(ctx, ending, "status", name ? JS_NULL : JS_NewInt32(ctx, code));
  JS_SetPropertyStr(ctx, ending, "signal", name ? JS_NewString(ctx, name) : JS_NULL);
  return ending;
}

NATIVE(make_pipe) {
  int ends[2];
  if (open_pipe(ends)) return throw_errno(ctx);
  JSValue pair = JS_NewArray(ctx);
  for (uint32_t end = 0; end < 2; end++) JS_SetPropertyUint32(ctx, pair, end, JS_NewInt32(ctx, ends[end]));
  return pair;
}

NATIVE(await_event) {
  uint32_t count = length_of(ctx, argv[0]), ready = 0;
  struct pollfd *watched = allocate((count + 1) * sizeof *watched);
  for (uint32_t at = 0; at <= count; at++) {
    int descriptor = at < count ? (int)integer_of(ctx, JS_GetPropertyUint32(ctx, argv[0], at)) : alarm_pipe[0];
    watched[at] = (struct pollfd){.fd = descriptor, .events = POLLIN};
  }
  poll(watched, count + 1, (int)integer_of(ctx, argv[1]));
  /* The caller now looks at every child and every signal, so all that the pipe has told is dealt with. */
  for (char drained[64]; alarm_pipe[0] >= 0 && read(alarm_pipe[0], drained, sizeof drained) == sizeof drained;)
    continue;
  JSValue readable = JS_NewArray(ctx);
  for (uint32_t at = 0; at < count; at++)
    if (watched[at].revents) JS_SetPropertyUint32(ctx, readable, ready++, JS_NewInt32(ctx, watched[at].fd));
  free(watched);
  return readable;
}

/* It does not touch the pipe. If it did, a child that ended meanwhile would wake no later wait. */
NATIVE(sleep_for) {
  poll(NULL, 0, (int)integer_of(ctx, argv[0]));
  return JS_UNDEFINED;
}

NATIVE(catch_signal) {
  struct signal *one = signal_named(ctx, argv[0]);
  /* The pipe comes first, so that no signal can be handled and yet wake nobody. */
  if (watch_children()) return throw_errno(ctx);
  if (one) handle(one);
  return JS_UNDEFINED;
}

NATIVE(take_signal) {
  EACH_SIGNAL (one)
    if (one->has_come) {
      one->has_come = 0;
      if (one->number != SIGCHLD) return JS_NewString(ctx, one->name);
    }
  return JS_UNDEFINED;
}

NATIVE(send_signal) {
  struct signal *one = signal_named(ctx, argv[1]);
  if (one) kill((pid_t)integer_of(ctx, argv[0]), one->number);
  return JS_UNDEFINED;
}

NATIVE(end_process) {
  struct signal *one = signal_named(ctx, argv[1]);
  if (one) {
    set_handler(one->number, SIG_DFL, NULL);
    kill(getpid(), one->number);
  }
  /* Nothing is buffered, and taking the heap apart would only cost time. */
  _exit((int)integer_of(ctx, argv[0]));
}

JSValue new_processes(JSContext *ctx) {
  static const struct function functions[] = {
      {"spawn", spawn, 5},
      {"exec", replace_process, 5},
      {"reap", reap, 1},
      {"pipe", make_pipe, 0},
      {"awaitEvent", await_event, 2},
      {"sleep", sleep_for, 1},
      {"catchSignal", catch_signal, 1},
      {"takeSignal", take_signal, 0},
      {"kill", send_signal, 2},
      {"exit", end_process, 2},
  };
  sigprocmask(SIG_SETMASK, NULL, &given_mask);
  /* So a write that fails gives an error. Unlike an ignored signal, a handled one is not passed on to programs. */
  EACH_SIGNAL (one)
    if (one->number == SIGPIPE || one->number == SIGXFSZ) handle(one);
  return new_object_of_functions(ctx, functions, COUNT(functions));
}
