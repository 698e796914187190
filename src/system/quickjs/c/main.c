/* The executable: starts the engine, gives it the global `native`, and runs the bundle until that ends the process. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "runtime.h"

extern char **environ;

/* configure defines these two. */
#ifndef ENGINE
#define ENGINE "QuickJS"
#endif
#ifndef PROCESSOR
#define PROCESSOR ""
#endif

/* An ordinary call ends before it has this much memory, and so never stops to look for garbage. */
enum { FIRST_COLLECTION = 16 << 20, MOST_STACK = 32 << 20 };

/* False once a shared engine has been replaced by another release. The modules are then compiled at each call. */
static int bytecode_is_good;

/* A stream that is closed would be taken by the next file that we open. Programs still find it closed. */
static void reserve_standard_streams(void) {
  for (int stream = 0; stream < 3; stream++)
    if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR | O_CLOEXEC) < 0) return;
}

/* How much stack the engine may use; beyond that it throws, and does not crash. The arguments and the environment may
   already have taken a quarter. */
static size_t room_on_stack(void) {
  struct rlimit limit;
  return getrlimit(RLIMIT_STACK, &limit) || limit.rlim_cur > MOST_STACK ? MOST_STACK / 2
                                                                        : (size_t)limit.rlim_cur / 8 * 5;
}

static JSValue new_texts(JSContext *ctx, char **texts) {
  JSValue array = JS_NewArray(ctx);
  for (uint32_t at = 0; texts[at]; at++)
    JS_SetPropertyUint32(ctx, array, at, new_text(ctx, texts[at], strlen(texts[at])));
  return array;
}

/* Of two assignments to one name, the first counts, as it does for getenv. */
static JSValue new_environment(JSContext *ctx) {
  JSValue variables = JS_NewObjectProto(ctx, JS_NULL);
  char **entry = environ;
  while (*entry) entry++;
  while (entry-- > environ) {
    const char *equals = strchr(*entry, '=');
    if (!equals) continue;
    JSValue name = new_text(ctx, *entry, (size_t)(equals - *entry));
    JSAtom atom = JS_ValueToAtom(ctx, name);
    JS_SetProperty(ctx, variables, atom, new_text(ctx, equals + 1, strlen(equals + 1)));
    JS_FreeAtom(ctx, atom);
    JS_FreeValue(ctx, name);
  }
  return variables;
}

/* The interface `Native` of native.ts. */
static JSValue new_native(JSContext *ctx, char **words) {
  static struct utsname system;
  uname(&system);
  const struct field fields[] = {
      {"files", new_files(ctx)},
      {"processes", new_processes(ctx)},
      {"bytes", new_byte_functions(ctx)},
      {"digests", new_digests(ctx)},
      {"words", new_texts(ctx, words)},
      {"environment", new_environment(ctx)},
      {"processId", JS_NewInt64(ctx, getpid())},
      {"parentId", JS_NewInt64(ctx, getppid())},
      {"userId", JS_NewInt64(ctx, geteuid())},
      {"system", JS_NewString(ctx, system.sysname)},
      {"processor", JS_NewString(ctx, *PROCESSOR ? PROCESSOR : system.machine)},
      {"engine", JS_NewString(ctx, ENGINE)},
      {"bytecodeIsGood", JS_NewBool(ctx, bytecode_is_good)},
  };
  JSValue native = JS_NewObject(ctx);
  for (size_t at = 0; at < COUNT(fields); at++) JS_SetPropertyStr(ctx, native, fields[at].name, fields[at].value);
  return native;
}

/* An engine need not notice that bytecode is another release's, and would then run nonsense. */
static int engine_is_as_built(JSContext *ctx) {
  if (!modules[0].source) return 1;
  size_t size;
  uint8_t *sample = bytecode_of_sample(ctx, &size);
  int is_same = sample && size == sample_as_built.size && !memcmp(sample, sample_as_built.bytecode, size);
  js_free(ctx, sample);
  return is_same;
}

static JSValue read_module(JSContext *ctx, const char *name) {
  const struct module *module = modules;
  while (module->name && strcmp(module->name, name) != 0) module++;
  if (!module->name) return JS_ThrowReferenceError(ctx, "no module %s", name);
  if (!bytecode_is_good) return compile_module(ctx, name, module->source);
  return JS_ReadObject(ctx, module->bytecode, module->size, JS_READ_OBJ_BYTECODE);
}

/* A module is read only when it is imported, so a call pays for no other mode's code. */
static JSModuleDef *load_module(JSContext *ctx, const char *name, void *unused) {
  JSValue module = read_module(ctx, name);
  if (JS_IsException(module)) return NULL;
  JS_FreeValue(ctx, module);
  return JS_VALUE_GET_PTR(module);
}

/* import() asks for the name of the file that it stands in, which is debug information. So the bundle calls this
   function in its place, which is compiled with that. */
static JSValue new_importer(JSContext *ctx) {
  static const char source[] = "(name) => import(name)";
  return JS_Eval(ctx, source, sizeof source - 1, modules[0].name, JS_EVAL_TYPE_GLOBAL);
}

/* For a fault that the bundle could not catch itself. Gives the exit status. */
static int report(JSContext *ctx, JSValue fault) {
  const char *text = JS_ToCString(ctx, fault);
  fprintf(stderr, "tlibtool: error: internal fault, please report it: %s\n", text ? text : "no memory");
  return 1;
}

int main(int count, char **words) {
  reserve_standard_streams();
  JSRuntime *runtime = new_runtime();
  JS_SetGCThreshold(runtime, FIRST_COLLECTION);
  JS_SetMaxStackSize(runtime, room_on_stack());
  JS_SetModuleLoaderFunc(runtime, NULL, load_module, NULL);
  JSContext *ctx = JS_NewContext(runtime);
  JSValue global = JS_GetGlobalObject(ctx);
  JS_SetPropertyStr(ctx, global, "importModule", new_importer(ctx));
  leave_out_debug_information(runtime);
  bytecode_is_good = engine_is_as_built(ctx);
  JSValue native = new_native(ctx, words);
  JS_SetPropertyStr(ctx, global, "native", native);

  JSValue entry = read_module(ctx, modules[0].name);
  if (JS_IsException(entry) || JS_ResolveModule(ctx, entry) < 0) return report(ctx, JS_GetException(ctx));
  JSValue started = JS_EvalFunction(ctx, entry);
  if (JS_IsException(started)) return report(ctx, JS_GetException(ctx));
  if (JS_PromiseState(ctx, started) == JS_PROMISE_REJECTED) return report(ctx, JS_PromiseResult(ctx, started));

  /* The event loop: runs what promises have made ready, and when there is nothing, has the bundle wait for more. */
  JSValue when_idle = JS_GetPropertyStr(ctx, native, "whenIdle");
  for (;;) {
    JSContext *of_job;
    int ran = JS_ExecutePendingJob(runtime, &of_job);
    if (ran < 0 || (!ran && JS_IsException(JS_Call(ctx, when_idle, JS_UNDEFINED, 0, NULL))))
      return report(ctx, JS_GetException(ctx));
  }
}
