#include "bench/harness/options.h"

#include <getopt.h>

#include <array>
#include <charconv>
#include <filesystem>
#include <stdexcept>

namespace geos_turbo::bench {
namespace {

// With "-" leading its short options, getopt returns this for an argument that is no option.
constexpr int kOperand = 1;

constexpr std::array<option, 15> kOptions{{{"targets", required_argument, nullptr, 'T'},
                                           {"buffers", required_argument, nullptr, 'B'},
                                           {"steps", required_argument, nullptr, 'E'},
                                           {"floor", no_argument, nullptr, 'F'},
                                           {"hunt", required_argument, nullptr, 'H'},
                                           {"scaling", no_argument, nullptr, 'S'},
                                           {"residents", no_argument, nullptr, 'R'},
                                           {"threads", no_argument, nullptr, 'P'},
                                           {"filter", required_argument, nullptr, 'f'},
                                           {"json", required_argument, nullptr, 'j'},
                                           {"geos", required_argument, nullptr, 'g'},
                                           {"library", required_argument, nullptr, 'l'},
                                           {"tg", required_argument, nullptr, 't'},
                                           {"help", no_argument, nullptr, 'h'},
                                           {}}};

void choose(Options& options, Suite suite, const std::string& argument,
            const std::string& input = "") {
  if (options.suite != Suite::embedded) {
    throw std::runtime_error(argument + ": give only one thing to measure; see --help");
  }
  options.suite = suite;
  options.input = input;
}

std::size_t count_of_cases(const std::string& text) {
  std::size_t count = 0;
  const char* end = text.data() + text.size();
  if (std::from_chars(text.data(), end, count).ptr != end || count == 0)
    throw std::runtime_error("--hunt: " + text + " is not a number of cases");
  return count;
}

// dlopen searches the system's folders for a bare name, even if it is a file in this one.
std::string library_path(const std::string& name) {
  return std::filesystem::exists(name) ? std::filesystem::absolute(name).string() : name;
}

}  // namespace

Options parse_options(int argc, char** argv) {
  Options options;
  while (optind < argc) {
    const std::string argument = argv[optind];
    const int code = getopt_long(argc, argv, "-:h", kOptions.data(), nullptr);
    if (code == -1) break;
    const std::string value = optarg != nullptr ? optarg : "";
    if (code == ':' ||
        (code != kOperand && optarg != nullptr && (value.empty() || value.starts_with("--")))) {
      throw std::runtime_error(argument + " needs a value; see --help");
    }
    switch (code) {
      case kOperand:
        choose(options, Suite::file, argument, value);
        break;
      case 'T':
        choose(options, Suite::targets, argument, value);
        break;
      case 'B':
        choose(options, Suite::buffers, argument, value);
        break;
      case 'E':
        choose(options, Suite::steps, argument, value);
        break;
      case 'F':
        choose(options, Suite::floor, argument);
        break;
      case 'H':
        choose(options, Suite::hunt, argument);
        options.cases = count_of_cases(value);
        break;
      case 'S':
        choose(options, Suite::scaling, argument);
        break;
      case 'R':
        choose(options, Suite::residents, argument);
        break;
      case 'P':
        choose(options, Suite::threads, argument);
        break;
      case 'f':
        options.filter = value;
        break;
      case 'j':
        options.json = value;
        break;
      case 'g':
        options.geos = library_path(value);
        break;
      case 'l':
        options.library = library_path(value);
        break;
      case 't':
        options.tg = library_path(value);
        break;
      case 'h':
        options.suite = Suite::help;
        return options;
      default:
        throw std::runtime_error("unknown option " + argument + "; see --help");
    }
  }
  for (; optind < argc; ++optind) choose(options, Suite::file, argv[optind], argv[optind]);
  if (!options.tg.empty() && options.suite != Suite::targets)
    throw std::runtime_error("--tg needs --targets");
  return options;
}

}  // namespace geos_turbo::bench
