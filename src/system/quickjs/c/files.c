/* The interface `Files` of src/system/runtime.ts, which says what each function does. Each is one system call, or
   nearly. A call that fails throws errno's name, and the TypeScript words the message. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "runtime.h"

#ifdef __APPLE__
#define st_atim st_atimespec
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

enum { COPY_CHUNK = 1 << 17 };

/* Defines a function whose first argument is a path. The body that follows has it as `path`. */
#define WITH_PATH(name)                                                                \
  static JSValue name##_of_path(JSContext *ctx, const char *path, JSValueConst *argv); \
  NATIVE(name) {                                                                       \
    char *path = name_of(ctx, argv[0]);                                                \
    JSValue result = path ? name##_of_path(ctx, path, argv) : JS_EXCEPTION;            \
    free(path);                                                                        \
    return result;                                                                     \
  }                                                                                    \
  static JSValue name##_of_path(JSContext *ctx, const char *path, JSValueConst *argv)

/* For a call that gives nothing but success or failure. */
static JSValue checked(JSContext *ctx, int result) { return result < 0 ? throw_errno(ctx) : JS_UNDEFINED; }

static int descriptor_of(JSContext *ctx, JSValueConst number) { return (int)integer_of(ctx, number); }

static double milliseconds(struct timespec time) { return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6; }

/* The strings in a `Status`. The engine is given each once, since a large link asks about tens of thousands of files.
 */
static JSAtom atom_for(JSContext *ctx, JSAtom *atom, const char *text) {
  if (!*atom) *atom = JS_NewAtom(ctx, text);
  return *atom;
}

static JSValue new_kind(JSContext *ctx, mode_t mode) {
  static struct {
    mode_t type;
    const char *name;
    JSAtom atom;
  } kinds[] = {{S_IFREG, "file", 0},
               {S_IFDIR, "directory", 0},
               {S_IFLNK, "link", 0},
               {S_IFIFO, "pipe", 0},
               {S_IFCHR, "character device", 0}};
  for (size_t at = 0; at < COUNT(kinds); at++)
    if (kinds[at].type == (mode & S_IFMT)) return JS_AtomToString(ctx, atom_for(ctx, &kinds[at].atom, kinds[at].name));
  return JS_NewString(ctx, "other");
}

static JSValue new_status(JSContext *ctx, const struct stat *found) {
  const struct field fields[] = {
      {"kind", new_kind(ctx, found->st_mode)},
      {"mode", JS_NewFloat64(ctx, found->st_mode)},
      {"size", JS_NewFloat64(ctx, (double)found->st_size)},
      {"owner", JS_NewFloat64(ctx, found->st_uid)},
      {"device", JS_NewFloat64(ctx, (double)found->st_dev)},
      {"inode", JS_NewFloat64(ctx, (double)found->st_ino)},
      {"hardLinks", JS_NewFloat64(ctx, (double)found->st_nlink)},
      {"accessedMs", JS_NewFloat64(ctx, milliseconds(found->st_atim))},
      {"modifiedMs", JS_NewFloat64(ctx, milliseconds(found->st_mtim))},
      {"changedMs", JS_NewFloat64(ctx, milliseconds(found->st_ctim))},
  };
  static JSAtom names[COUNT(fields)];
  JSValue status = JS_NewObject(ctx);
  for (size_t at = 0; at < COUNT(fields); at++)
    JS_DefinePropertyValue(ctx, status, atom_for(ctx, &names[at], fields[at].name), fields[at].value, JS_PROP_C_W_E);
  return status;
}

/* A name that the system cannot take is one more file that cannot be reached. */
static int look_up(JSContext *ctx, JSValueConst text, int (*call)(const char *, struct stat *), struct stat *found) {
  size_t length;
  char *path = bytes_of_text(ctx, text, &length);
  int is_there = path && strlen(path) == length && call(path, found) == 0;
  free(path);
  return is_there;
}

NATIVE(status) {
  struct stat found;
  return look_up(ctx, argv[0], stat, &found) ? new_status(ctx, &found) : JS_UNDEFINED;
}

NATIVE(link_status) {
  struct stat found;
  return look_up(ctx, argv[0], lstat, &found) ? new_status(ctx, &found) : JS_UNDEFINED;
}

/* The time of the last change is part of it, because nobody can set that back. */
NATIVE(fingerprint) {
  struct stat found;
  char text[128];
  if (!look_up(ctx, argv[0], stat, &found)) return JS_UNDEFINED;
  snprintf(text, sizeof text, "%jx %jx %jx.%lx %jx.%lx", (uintmax_t)found.st_ino, (uintmax_t)found.st_size,
           (uintmax_t)found.st_mtim.tv_sec, (unsigned long)found.st_mtim.tv_nsec, (uintmax_t)found.st_ctim.tv_sec,
           (unsigned long)found.st_ctim.tv_nsec);
  return JS_NewString(ctx, text);
}

NATIVE(status_of) {
  struct stat found;
  return fstat(descriptor_of(ctx, argv[0]), &found) ? throw_errno(ctx) : new_status(ctx, &found);
}

WITH_PATH(modified_ns) {
  struct stat found;
  if (stat(path, &found)) return throw_errno(ctx);
  return JS_NewBigInt64(ctx, (int64_t)((uint64_t)found.st_mtim.tv_sec * 1000000000U + (uint64_t)found.st_mtim.tv_nsec));
}

WITH_PATH(real_path) {
  char *real = realpath(path, NULL);
  JSValue result = real ? new_text(ctx, real, strlen(real)) : throw_errno(ctx);
  free(real);
  return result;
}

/* Most file systems tell an entry's kind along with its name, which spares a call for each. */
static int is_directory(DIR *directory, const struct dirent *entry) {
  struct stat found;
#ifdef DT_DIR
  if (entry->d_type != DT_UNKNOWN) return entry->d_type == DT_DIR;
#endif
  return !fstatat(dirfd(directory), entry->d_name, &found, AT_SYMLINK_NOFOLLOW) && S_ISDIR(found.st_mode);
}

static JSValue names_in(JSContext *ctx, const char *path, int only_directories) {
  DIR *directory = opendir(path);
  if (!directory) return throw_errno(ctx);
  JSValue names = JS_NewArray(ctx);
  uint32_t count = 0;
  for (struct dirent *entry; (entry = readdir(directory));) {
    const char *name = entry->d_name;
    if (!strcmp(name, ".") || !strcmp(name, "..") || (only_directories && !is_directory(directory, entry))) continue;
    JS_SetPropertyUint32(ctx, names, count++, new_text(ctx, name, strlen(name)));
  }
  closedir(directory);
  return names;
}

WITH_PATH(list) { return names_in(ctx, path, 0); }
WITH_PATH(subdirectories) { return names_in(ctx, path, 1); }

WITH_PATH(check_access) {
  if (is_word(ctx, argv[1], "read")) return checked(ctx, access(path, R_OK));
  if (is_word(ctx, argv[1], "write")) return checked(ctx, access(path, W_OK));
  return checked(ctx, access(path, X_OK));
}

/* For an `Opening`. */
static int open_flags(JSContext *ctx, JSValueConst how) {
  if (is_word(ctx, how, "read")) return O_RDONLY | O_NONBLOCK;
  if (is_word(ctx, how, "create")) return O_RDWR | O_CREAT | O_EXCL;
  if (is_word(ctx, how, "append")) return O_WRONLY | O_CREAT | O_APPEND;
  return O_RDWR;
}

/* No program that we start may inherit a file of ours. */
WITH_PATH(open_file) {
  int descriptor = open(path, open_flags(ctx, argv[1]) | O_CLOEXEC, (mode_t)integer_of(ctx, argv[2]));
  return descriptor < 0 ? throw_errno(ctx) : JS_NewInt32(ctx, descriptor);
}

NATIVE(is_terminal) { return JS_NewBool(ctx, isatty(descriptor_of(ctx, argv[0]))); }

/* A read may give less than there is: Linux stops short of 2 GiB, and a network's file system wherever it likes. */
static ssize_t read_fully(int descriptor, char *bytes, size_t length, off_t position) {
  size_t done = 0;
  for (ssize_t step = 1; step && done < length; done += (size_t)step)
    if ((step = pread(descriptor, bytes + done, length - done, position + (off_t)done)) < 0) return -1;
  return (ssize_t)done;
}

NATIVE(read_file) {
  int descriptor = descriptor_of(ctx, argv[0]);
  size_t length = (size_t)integer_of(ctx, argv[1]);
  void *bytes = allocate(length);
  ssize_t count = JS_IsUndefined(argv[2]) ? read(descriptor, bytes, length)
                                          : read_fully(descriptor, bytes, length, (off_t)integer_of(ctx, argv[2]));
  JSValue result = count < 0 ? throw_errno(ctx) : new_bytes(ctx, bytes, (size_t)count);
  free(bytes);
  return result;
}

NATIVE(write_file) {
  int descriptor = descriptor_of(ctx, argv[0]);
  size_t length;
  const uint8_t *bytes = bytes_of(ctx, argv[1], &length);
  if (!bytes) return JS_EXCEPTION;
  ssize_t count = JS_IsUndefined(argv[2]) ? write(descriptor, bytes, length)
                                          : pwrite(descriptor, bytes, length, (off_t)integer_of(ctx, argv[2]));
  return count < 0 ? throw_errno(ctx) : JS_NewInt64(ctx, count);
}

NATIVE(close_file) { return checked(ctx, close(descriptor_of(ctx, argv[0]))); }

/* Gives 0, or else -1 with errno set. A write may take only a part of what it is given. */
static int copy_contents(int from, int to) {
  static char chunk[COPY_CHUNK];
  ssize_t count;
  while ((count = read(from, chunk, sizeof chunk)) > 0)
    for (ssize_t done = 0, step; done < count; done += step)
      if ((step = write(to, chunk + done, (size_t)(count - done))) < 0) return -1;
  return (int)count;
}

/* Keeps the errno of an earlier failure. */
static int close_after(int result, int descriptor) {
  int earlier = errno;
  int closed = close(descriptor);
  if (result < 0) errno = earlier;
  return result < 0 ? result : closed;
}

static int copy_file(const char *from_path, const char *to_path) {
  struct stat original;
  int from = open(from_path, O_RDONLY | O_CLOEXEC);
  if (from < 0) return -1;
  int to = fstat(from, &original) ? -1 : open(to_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  if (to < 0) return close_after(-1, from);
  /* Some file systems have no modes, and the copy is good all the same. */
  (void)fchmod(to, original.st_mode & 07777);
  return close_after(close_after(copy_contents(from, to), to), from);
}

/* For the calls that take two paths, of which WITH_PATH has converted the first. */
static JSValue with_second_path(JSContext *ctx, int (*call)(const char *, const char *), const char *first,
                                JSValueConst text) {
  char *second = name_of(ctx, text);
  JSValue result = second ? checked(ctx, call(first, second)) : JS_EXCEPTION;
  free(second);
  return result;
}

WITH_PATH(copy) { return with_second_path(ctx, copy_file, path, argv[1]); }
WITH_PATH(rename_file) { return with_second_path(ctx, rename, path, argv[1]); }
WITH_PATH(make_symlink) { return with_second_path(ctx, symlink, path, argv[1]); }
WITH_PATH(unlink_file) { return checked(ctx, unlink(path)); }
WITH_PATH(make_directory) { return checked(ctx, mkdir(path, (mode_t)integer_of(ctx, argv[1]))); }
WITH_PATH(remove_directory) { return checked(ctx, rmdir(path)); }
WITH_PATH(change_mode) { return checked(ctx, chmod(path, (mode_t)integer_of(ctx, argv[1]) & 07777)); }

/* From milliseconds, which may be negative. */
static struct timespec time_of(JSContext *ctx, JSValueConst number) {
  double total = 0;
  JS_ToFloat64(ctx, &total, number);
  /* A double holds a date to the microsecond. */
  int64_t microseconds = (int64_t)(total * 1e3);
  int64_t part = (microseconds % 1000000 + 1000000) % 1000000;
  return (struct timespec){.tv_sec = (time_t)((microseconds - part) / 1000000), .tv_nsec = (long)part * 1000};
}

WITH_PATH(set_times) {
  struct timespec times[] = {time_of(ctx, argv[1]), time_of(ctx, argv[2])};
  return checked(ctx, utimensat(AT_FDCWD, path, times, 0));
}

JSValue new_files(JSContext *ctx) {
  static const struct function functions[] = {
      {"status", status, 1},
      {"linkStatus", link_status, 1},
      {"fingerprint", fingerprint, 1},
      {"modifiedNs", modified_ns, 1},
      {"realPath", real_path, 1},
      {"list", list, 1},
      {"subdirectories", subdirectories, 1},
      {"access", check_access, 2},
      {"open", open_file, 3},
      {"statusOf", status_of, 1},
      {"isTerminal", is_terminal, 1},
      {"read", read_file, 3},
      {"write", write_file, 3},
      {"close", close_file, 1},
      {"copy", copy, 2},
      {"rename", rename_file, 2},
      {"unlink", unlink_file, 1},
      {"symlink", make_symlink, 2},
      {"makeDirectory", make_directory, 2},
      {"removeDirectory", remove_directory, 1},
      {"changeMode", change_mode, 2},
      {"setTimes", set_times, 3},
  };
  return new_object_of_functions(ctx, functions, COUNT(functions));
}
