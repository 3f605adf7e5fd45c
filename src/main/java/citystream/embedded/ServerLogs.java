package citystream.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Reads the logs of an embedded server. */
final class ServerLogs {
  private ServerLogs() {}

  /** The line that best explains why a server ended, from the log that was written last. */
  static String lastFailure(Path logs) throws IOException {
    Optional<Path> newest;
    try (var files = Files.list(logs)) {
      newest =
          files
              .filter(file -> file.toFile().length() > 0)
              .max(Comparator.comparingLong(file -> file.toFile().lastModified()));
    }
    List<String> lines =
        newest.isEmpty() ? List.of() : Files.readAllLines(newest.get(), ISO_8859_1);
    return lines.stream()
        .filter(line -> line.contains("FATAL") || line.contains("PANIC"))
        .reduce((earlier, later) -> later)
        .orElse(lines.isEmpty() ? "it ended without a word" : lines.get(lines.size() - 1))
        .replaceFirst(".*(FATAL|PANIC):?\\s*", "");
  }
}
