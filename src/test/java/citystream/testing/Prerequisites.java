package citystream.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What some tests need from outside the project. Without it they skip, but fail under CI. */
public final class Prerequisites {
  private Prerequisites() {}

  /** A path in the folder of real data and expected results beside the checkout. */
  public static Path shared(String relative) {
    Path folder = Path.of("..", "shared").toAbsolutePath().normalize();
    return Files.isDirectory(folder.resolve("expected"))
        ? folder.resolve(relative)
        : missing("../shared");
  }

  /** The first of the programs that is on the PATH. */
  public static Path program(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> missing(names[0]));
  }

  private static Path missing(String what) {
    String message = what + " is needed for this test";
    return "true".equals(System.getenv("CI")) ? fail(message) : abort(message);
  }
}
