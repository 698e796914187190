/* The body of a wrapper executable. It runs the real program with the build tree's library directories first in the
   loader's path. tlibtool puts these definitions before it:

     real_program    the program, relative to the wrapper
     path_variable   the variable that the loader reads
     directories     each path, and whether it is relative to the wrapper; ends with a null path
     script          the equivalent sh script, for --lt-dump-script

   All are UTF-8. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined _WIN32 && !defined __CYGWIN__
#define NATIVE_WINDOWS 1
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#define LIST_SEPARATOR ";"
#define SLASH "\\"
#else
#include <unistd.h>
#define LIST_SEPARATOR ":"
#define SLASH "/"
#endif

static const char *own_name = "wrapper";
#ifdef LT_DEBUGWRAPPER
static int debugging = 1;
#else
static int debugging;
#endif

static void fail(const char *format, const char *subject) {
  fprintf(stderr, "%s: ", own_name);
  fprintf(stderr, format, subject);
  fputc('\n', stderr);
  exit(1);
}

static void *allocate(size_t size) {
  void *memory = calloc(size, 1);
  if (!memory) fail("%s", "out of memory");
  return memory;
}

static char *join(const char *a, const char *b, const char *c) {
  char *joined = (char *) allocate(strlen(a) + strlen(b) + strlen(c) + 1);
  return strcat(strcat(strcat(joined, a), b), c);
}

/* Acts on an argument that is meant for the wrapper, and says whether it was one. */
static int take_option(const char *word) {
  if (strncmp(word, "--lt-", 5) != 0) return 0;
  if (strcmp(word, "--lt-dump-script") == 0) {
#ifdef NATIVE_WINDOWS
    _setmode(1, _O_BINARY);
#endif
    fputs(script, stdout);
    exit(0);
  }
  if (strcmp(word, "--lt-debug") != 0) fail("unknown option '%s'; the wrapper takes --lt-debug and --lt-dump-script", word);
  return debugging = 1;
}

/* Gives the real program's path, and in *search_path the variable's new value. `self` is cut down to its directory. */
static char *locate(char *self, const char *inherited, char **search_path) {
  char *program, *path = join("", "", "");
  int i;
  *strrchr(self, SLASH[0]) = '\0';
  for (i = 0; directories[i].path; i++) {
    const char *directory = directories[i].relative ? join(self, SLASH, directories[i].path) : directories[i].path;
    path = join(path, *path ? LIST_SEPARATOR : "", directory);
  }
  *search_path = inherited && *inherited ? join(path, *path ? LIST_SEPARATOR : "", inherited) : path;
  program = join(self, SLASH, real_program);
  if (debugging) {
    fprintf(stderr, "%s: tlibtool wrapper\n%s: %s=%s\n", own_name, own_name, path_variable, *search_path);
    fprintf(stderr, "%s: program: %s\n", own_name, program);
  }
  return program;
}

#ifdef NATIVE_WINDOWS

enum { LONGEST_PATH = 32768 };

static char *narrow(const wchar_t *text, int length) {
  int size = WideCharToMultiByte(CP_UTF8, 0, text, length, NULL, 0, NULL, NULL);
  char *result = (char *) allocate(size + 1);
  WideCharToMultiByte(CP_UTF8, 0, text, length, result, size, NULL, NULL);
  return result;
}

static wchar_t *widen(const char *text) {
  int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
  wchar_t *result = (wchar_t *) allocate(count * sizeof *result);
  MultiByteToWideChar(CP_UTF8, 0, text, -1, result, count);
  return result;
}

/* The end of the argument that starts at `at`. In the program's name, a backslash escapes nothing. */
static const wchar_t *end_of_word(const wchar_t *at, int is_name) {
  int quoted = 0;
  for (; *at && (quoted || (*at != L' ' && *at != L'\t')); at++) {
    if (!is_name && at[0] == L'\\' && (at[1] == L'\\' || at[1] == L'"')) at++;
    else if (*at == L'"') quoted = !quoted;
  }
  return at;
}

/* The command line after the program's name, without our options. The rest is not taken apart and quoted again, so
   the program reads exactly what it would have read without a wrapper. */
static char *remaining_arguments(void) {
  const wchar_t *at = end_of_word(GetCommandLineW(), 1);
  char *rest = join("", "", "");
  while (*at) {
    const wchar_t *start = at + wcsspn(at, L" \t"), *end = end_of_word(start, 0);
    int quotes = *start == L'"' && end - start > 1 && end[-1] == L'"';
    if (!take_option(narrow(start + quotes, (int) (end - start) - 2 * quotes))) rest = join(rest, narrow(at, (int) (end - at)), "");
    at = end;
  }
  return rest;
}

static BOOL WINAPI leave_to_program(DWORD event) {
  return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

int main(int argc, char **argv) {
  static wchar_t buffer[LONGEST_PATH];
  STARTUPINFOW startup;
  PROCESS_INFORMATION child;
  DWORD status = 1;
  char *self, *inherited, *search_path, *program, *arguments;

  if (argc > 0) own_name = argv[0];
  arguments = remaining_arguments();
  self = narrow(buffer, (int) GetModuleFileNameW(NULL, buffer, LONGEST_PATH));
  inherited = narrow(buffer, (int) GetEnvironmentVariableW(widen(path_variable), buffer, LONGEST_PATH));
  program = locate(self, inherited, &search_path);
  if (debugging) fprintf(stderr, "%s: arguments:%s\n", own_name, arguments);
  fflush(stderr);
  SetEnvironmentVariableW(widen(path_variable), widen(search_path));

  GetStartupInfoW(&startup);
  SetConsoleCtrlHandler(leave_to_program, TRUE);
  if (!CreateProcessW(widen(program), widen(join(join("\"", program, "\""), arguments, "")), NULL, NULL, TRUE, 0, NULL,
                      NULL, &startup, &child))
    fail("cannot run the real program '%s'; run make clean, then run make again", program);
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, &status);
  /* The read keeps the mark in the file when the linker drops unused data. */
  return *(const volatile char *) wrapper_mark ? (int) status : 1;
}

#else

int main(int argc, char **argv) {
  char *self = realpath("/proc/self/exe", NULL), *search_path;
  int from, to = 1;

  own_name = argv[0];
  if (!self && !(self = realpath(argv[0], NULL))) fail("cannot tell where '%s' is; run it by its path", argv[0]);
  for (from = 1; from < argc; from++)
    if (!take_option(argv[from])) argv[to++] = argv[from];
  argv[to] = NULL;
  argv[0] = locate(self, getenv(path_variable), &search_path);
  for (from = 1; debugging && from < to; from++) fprintf(stderr, "%s: argument: %s\n", own_name, argv[from]);
  setenv(path_variable, search_path, 1);
  execv(argv[0], argv);
  fail("cannot run the real program '%s'; run make clean, then run make again", argv[0]);
  /* The read keeps the mark in the file when the linker drops unused data. */
  return *(const volatile char *) wrapper_mark;
}

#endif
