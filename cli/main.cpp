#include <CLI/CLI.hpp>
#include <exception>
#include <new>
#include <string>

#include <headcount/error.hpp>

#include "commands.hpp"
#include "frame/posix.hpp"

namespace headcount::cli {
namespace {

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) {
    text += "\n  " + example;
  }
  return text;
}

CLI::App* add_command(CLI::App& app, const About& about, const Options& options) {
  CLI::App* const parser = app.add_subcommand(about.name, about.summary);
  parser->group("Commands");
  for (const Option& option : options.all()) {
    CLI::Option* const added =
        option.value_name.empty()
            ? parser->add_flag_callback(
                  option.name, [set = option.set] { set(""); }, option.help)
            : parser->add_option_function<std::string>(option.name, option.set, option.help)
                  ->type_name(option.value_name);
    if (option.repeats) {
      added->trigger_on_parse();
    }
    added->required(option.required)->group(option.group);
  }
  return parser;
}

int run(int argc, char** argv, Console& console) {
  CLI::App app("Certified optimal hiring under binomial turnover.", "headcount");
  app.set_version_flag("--version", "headcount " HEADCOUNT_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");

  const std::vector<std::shared_ptr<Command>> commands = all_commands();
  std::vector<CLI::App*> parsers;
  std::vector<std::string> examples;
  std::string names;
  for (const auto& command : commands) {
    const About about = command->about();
    Options options;
    command->declare(options);
    parsers.push_back(add_command(app, about, options));
    examples.push_back(about.examples.at(0));
    names += (names.empty() ? "" : ", ") + about.name;
  }

  // CLI11 2.5 would reflow a footer, and so break the examples.
  const auto footer = [&] {
    for (std::size_t i = 0; i < commands.size(); ++i) {
      if (parsers[i]->parsed()) {
        return examples_text(commands[i]->about().examples) + "\n";
      }
    }
    return examples_text(examples) +
           "\n\nRun headcount COMMAND --help for its options. The exit status is 0 for success,\n"
           "1 when a check or audit fails, and 2 for bad input or a refusal.\n";
  };

  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    console.print(std::string(version.what()) + "\n");
    return status_success;
  } catch (const CLI::CallForHelp&) {
    const std::string help = app.help();
    console.print(help.substr(0, help.find_last_not_of('\n') + 1) + "\n\n" + footer());
    return status_success;
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty() && argc > 1) {
      throw InputError("the command", argv[1], "one of " + names);
    }
    throw InputError(std::string(error.what()) + " (see --help)");
  }
  for (std::size_t i = 0; i < commands.size(); ++i) {
    if (parsers[i]->parsed()) {
      return commands[i]->run(console);
    }
  }
  throw InputError("a command is required: one of " + names + " (see --help)");
}

}  // namespace
}  // namespace headcount::cli

int main(int argc, char** argv) {
  headcount::cli::prepare_process();
  headcount::cli::Console console;
  try {
    const int status = headcount::cli::run(argc, argv, console);
    console.flush();
    return status;
  } catch (const std::bad_alloc&) {
    console.tell("out of memory");
  } catch (const std::exception& error) {
    console.tell(error.what());
  }
  return headcount::cli::status_bad_input;
}
