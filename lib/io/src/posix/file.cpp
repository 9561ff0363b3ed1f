#include <headcount/file.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <random>
#include <system_error>
#include <utility>

#include <headcount/error.hpp>
#include <headcount/words.hpp>

#include "text.hpp"

namespace headcount {
namespace {

namespace fs = std::filesystem;

template <class Result>
Result checked(Result result) {
  if (result < 0) {
    throw std::system_error(errno, std::generic_category());
  }
  return result;
}

class Descriptor {
 public:
  explicit Descriptor(int opened) : number_(checked(opened)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) {
      ::close(number_);
    }
  }

  int get() const { return number_; }

  // Some file systems report a failed write only here.
  void close() { checked(::close(std::exchange(number_, -1))); }

 private:
  int number_;
};

std::string read_all(const Descriptor& file, const std::string& name) {
  std::string bytes;
  struct stat status {};
  if (checked(fstat(file.get(), &status)) == 0 && S_ISREG(status.st_mode)) {
    detail::check_input_size(static_cast<std::size_t>(status.st_size), name);
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 1 << 16> block{};
  while (const ssize_t count = ::read(file.get(), block.data(), block.size())) {
    if (count > 0 || errno != EINTR) {
      const auto size = static_cast<std::size_t>(checked(count));
      detail::check_input_size(bytes.size() + size, name);
      bytes.append(block.data(), size);
    }
  }
  return bytes;
}

void write_all(const Descriptor& file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t count = ::write(file.get(), content.data(), content.size());
    if (count >= 0 || errno != EINTR) {
      content.remove_prefix(static_cast<std::size_t>(checked(count)));
    }
  }
}

// The descriptor that a path such as /dev/stdout stands for, or -1.
int descriptor_named(const fs::path& path) {
  const std::string name = path.lexically_normal().generic_string();
  if (name == "/dev/stdout" || name == "/dev/stderr") {
    return name == "/dev/stdout" ? STDOUT_FILENO : STDERR_FILENO;
  }
  const std::string number = path.filename().string();
  const bool in_folder = name == "/dev/fd/" + number || name == "/proc/self/fd/" + number;
  return in_folder && detail::all_digits(number) && number.size() < 10 ? std::stoi(number) : -1;
}

// Unlike fs::canonical, this also follows a link to a file that does not exist yet.
fs::path follow_links(fs::path path) {
  for (int hops = 0; descriptor_named(path) < 0 && fs::is_symlink(path); ++hops) {
    if (hops == 40) {
      throw std::system_error(ELOOP, std::generic_category());
    }
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

// Makes Ctrl-C and the like wait until a file is whole.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
      sigaddset(&held, number);
    }
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

// The part past the old end goes first, so a full disk is met while the old content is still whole.
void overwrite(const fs::path& target, std::string_view content, off_t old_size) {
  Descriptor file(::open(target.c_str(), O_WRONLY | O_CLOEXEC));
  const std::size_t shared = std::min(content.size(), static_cast<std::size_t>(old_size));
  try {
    checked(lseek(file.get(), old_size, SEEK_SET));
    write_all(file, content.substr(shared));
    checked(fsync(file.get()));
  } catch (...) {
    checked(ftruncate(file.get(), old_size));
    throw;
  }
  checked(lseek(file.get(), 0, SEEK_SET));
  write_all(file, content.substr(0, shared));
  checked(ftruncate(file.get(), static_cast<off_t>(content.size())));
  checked(fsync(file.get()));
  file.close();
}

// A finished draft takes the file's place. Where it cannot also take its links and its owner, it
// has shown that the content fits, and the file is then overwritten.
void replace(const fs::path& target, std::string_view content, const struct stat* earlier) {
  const HeldSignals held;
  std::random_device random;
  const fs::path draft =
      target.parent_path() / fmt::format(".headcount-{:08x}{:08x}", random(), random());
  Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  try {
    bool in_place = false;
    if (earlier != nullptr) {
      checked(::access(target.c_str(), W_OK));
      checked(fchmod(file.get(), earlier->st_mode & 0777U));
      in_place = earlier->st_nlink > 1 || fchown(file.get(), earlier->st_uid, earlier->st_gid) != 0;
    }
    write_all(file, content);
    checked(fsync(file.get()));
    file.close();
    if (in_place) {
      fs::remove(draft);
      overwrite(target, content, earlier->st_size);
    } else {
      fs::rename(draft, target);
    }
  } catch (...) {
    ::unlink(draft.c_str());
    throw;
  }
}

}  // namespace

std::string read_file(const std::string& path) {
  const std::string name = path == "-" ? "standard input" : printable(path);
  try {
    return read_all(Descriptor(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                           : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
                    name);
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("cannot read {}: {}", name, error.code().message()));
  }
}

void write_file(const std::string& path, std::string_view content) {
  try {
    struct stat earlier {};
    const bool exists = ::stat(path.c_str(), &earlier) == 0;
    const fs::path target = follow_links(path);
    // To open such a file again would lose its position, and so erase a log that it appends to.
    const int open_already = descriptor_named(target);
    if (open_already >= 0 || (exists && !S_ISREG(earlier.st_mode))) {
      Descriptor file(open_already >= 0 ? fcntl(open_already, F_DUPFD_CLOEXEC, 0)
                                        : ::open(path.c_str(), O_WRONLY | O_CLOEXEC));
      write_all(file, content);
      file.close();
    } else {
      replace(target, content, exists ? &earlier : nullptr);
    }
  } catch (const std::system_error& error) {
    throw Error(fmt::format("cannot write {}: {}", printable(path), error.code().message()));
  }
}

}  // namespace headcount
