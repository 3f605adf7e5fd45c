package citystream.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** What the system tells about the machine. */
final class Hardware {
  private Hardware() {}

  static String describe() {
    return String.format(
        Locale.ROOT,
        "%s cores (%s)%s; %s %s; Java %s",
        Runtime.getRuntime().availableProcessors(),
        field(Path.of("/proc/cpuinfo"), "model name").orElse(System.getProperty("os.arch")),
        field(Path.of("/proc/meminfo"), "MemTotal")
            .map(total -> ", " + Math.round(kib(total) / 1024.0 / 1024) + " GiB")
            .orElse(""),
        System.getProperty("os.name"),
        System.getProperty("os.version"),
        System.getProperty("java.version"));
  }

  /** The value of a line such as {@code MemTotal: 1024 kB}; none if the file is not there. */
  static Optional<String> field(Path file, String name) {
    try {
      return Files.readAllLines(file).stream()
          .filter(line -> line.startsWith(name))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  static long kib(String value) {
    return Long.parseLong(value.replace(" kB", ""));
  }
}
