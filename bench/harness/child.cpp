#include "bench/harness/child.h"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <sstream>
#include <stdexcept>
#include <system_error>

namespace geos_turbo::bench {
namespace {

// Writes lines of "NAME VALUE", or the message of a failure, and exits.
[[noreturn]] void serve(int pipe, const std::function<Figures()>& measure) {
  try {
    for (const auto& [name, value] : measure()) dprintf(pipe, "%s %a\n", name.c_str(), value);
    _exit(0);
  } catch (const std::exception& error) {
    dprintf(pipe, "%s", error.what());
    _exit(1);
  }
}

std::string drain(int pipe) {
  std::string text;
  std::array<char, 4096> block{};
  for (ssize_t size = 0; (size = read(pipe, block.data(), block.size())) > 0;) {
    text.append(block.data(), size);
  }
  close(pipe);
  return text;
}

}  // namespace

Figures in_child(const std::function<Figures()>& measure) {
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot fork");
  if (child == 0) serve(ends[1], measure);
  close(ends[1]);
  const std::string text = drain(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFSIGNALED(status)) {
    throw std::runtime_error(WTERMSIG(status) == SIGALRM ? "timed out"
                                                         : strsignal(WTERMSIG(status)));
  }
  if (WEXITSTATUS(status) != 0) throw std::runtime_error(text.empty() ? "exited early" : text);
  Figures figures;
  std::istringstream lines(text);
  for (std::string name, value; lines >> name >> value;) figures[name] = std::stod(value);
  return figures;
}

}  // namespace geos_turbo::bench
