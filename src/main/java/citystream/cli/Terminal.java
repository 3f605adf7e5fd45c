package citystream.cli;

import java.io.PrintStream;
import java.util.Map;
import java.util.Optional;

/**
 * A command's surroundings, handed in so that tests can run commands in their own process.
 *
 * @param out for results
 * @param err for progress and errors
 * @param interactive whether {@code err} is a screen, on which a line can be redrawn
 */
public record Terminal(
    Map<String, String> variables, PrintStream out, PrintStream err, boolean interactive) {

  /** An environment variable; an empty one counts as not set. */
  public Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
  }
}
