/* The interface `Files` of src/system/runtime.ts. */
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

static JSValue checked(JSContext *ctx, int result) { return result < 0 ? throw_errno(ctx) : JS_UNDEFINED; }

static int descriptor_of(JSContext *ctx, JSValueConst number) { return (int)integer_of(ctx, number); }

static double milliseconds(struct timespec time) { return (double)time.tv_sec * 1e3 + (double)time.tv_nsec / 1e6; }

/* After the first, these are in the order of new_status's numbers. The kinds are in the order of its tests. */
static const char *const status_fields[] = {"kind",  "mode",      "size",       "owner",      "device",
                                            "inode", "hardLinks", "accessedMs", "modifiedMs", "changedMs"};
static const char *const kinds[] = {"file", "directory", "link", "pipe", "character device", "other"};
/* Made once, since a large link asks about tens of thousands of files. */
static JSAtom field_atoms[COUNT(status_fields)], kind_atoms[COUNT(kinds)];

static JSValue new_status(JSContext *ctx, const struct stat *found) {
  mode_t mode = found->st_mode;
  int kind = S_ISREG(mode) ? 0 : S_ISDIR(mode) ? 1 : S_ISLNK(mode) ? 2 : S_ISFIFO(mode) ? 3 : S_ISCHR(mode) ? 4 : 5;
  double numbers[] = {mode,
                      (double)found->st_size,
                      found->st_uid,
                      (double)found->st_dev,
                      (double)found->st_ino,
                      (double)found->st_nlink,
                      milliseconds(found->st_atim),
                      milliseconds(found->st_mtim),
                      milliseconds(found->st_ctim)};
  JSValue status = JS_NewObject(ctx);
  JS_DefinePropertyValue(ctx, status, field_atoms[0], JS_AtomToString(ctx, kind_atoms[kind]), JS_PROP_C_W_E);
  for (size_t at = 0; at < COUNT(numbers); at++)
    JS_DefinePropertyValue(ctx, status, field_atoms[at + 1], JS_NewFloat64(ctx, numbers[at]), JS_PROP_C_W_E);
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
  return checked(ctx, access(path, is_word(ctx, argv[1], "read")    ? R_OK
                                   : is_word(ctx, argv[1], "write") ? W_OK
                                                                    : X_OK));
}

/* The last way is "update". */
WITH_PATH(open_file) {
  int flags = is_word(ctx, argv[1], "read")     ? O_RDONLY | O_NONBLOCK
              : is_word(ctx, argv[1], "create") ? O_RDWR | O_CREAT | O_EXCL
              : is_word(ctx, argv[1], "append") ? O_WRONLY | O_CREAT | O_APPEND
                                                : O_RDWR;
  int descriptor = open(path, flags | O_CLOEXEC, (mode_t)integer_of(ctx, argv[2]));
  return descriptor < 0 ? throw_errno(ctx) : JS_NewInt32(ctx, descriptor);
}

NATIVE(is_terminal) { return JS_NewBool(ctx, isatty(descriptor_of(ctx, argv[0]))); }

NATIVE(read_file) {
  int descriptor = descriptor_of(ctx, argv[0]);
  size_t length = (size_t)integer_of(ctx, argv[1]);
  void *bytes = allocate(length);
  ssize_t count = JS_IsUndefined(argv[2]) ? read(descriptor, bytes, length)
                                          : pread(descriptor, bytes, length, (off_t)integer_of(ctx, argv[2]));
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
  for (size_t at = 0; at < COUNT(status_fields); at++) field_atoms[at] = JS_NewAtom(ctx, status_fields[at]);
  for (size_t at = 0; at < COUNT(kinds); at++) kind_atoms[at] = JS_NewAtom(ctx, kinds[at]);
  return new_object_of_functions(ctx, functions, COUNT(functions));
}
