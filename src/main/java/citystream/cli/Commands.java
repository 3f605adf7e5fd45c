package citystream.cli;

import citystream.errors.RefusedException;
import java.util.List;
import java.util.Optional;

/** The list of commands. Only the one that is called gets loaded, which keeps start-up short. */
final class Commands {
  private Commands() {}

  record Call(Subcommand command, List<String> arguments) {}

  /** The command that the arguments call; none when they ask for the overview. */
  static Optional<Call> resolve(List<String> arguments) {
    if (arguments.isEmpty() || arguments.get(0).equals("--help")) {
      return Optional.empty();
    }
    StringBuilder name = new StringBuilder("citystream.cli.");
    for (String word : arguments.get(0).split("-", -1)) {
      name.append(Character.toUpperCase(word.charAt(0))).append(word.substring(1));
    }
    try {
      Object command = Class.forName(name + "Command").getDeclaredConstructor().newInstance();
      return Optional.of(new Call((Subcommand) command, arguments.subList(1, arguments.size())));
    } catch (ReflectiveOperationException e) {
      throw new RefusedException("there is no command " + arguments.get(0), e);
    }
  }

  static String overview() {
    return "Usage: citystream COMMAND [OPTIONS]\n";
  }
}
