package citystream.feeds.synthetic;

import static java.nio.charset.StandardCharsets.UTF_8;

import citystream.feeds.EventSink;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Writes a CSV file from lines that are already in the clean form. */
public final class LineFile {
  private LineFile() {}

  public static void write(Path file, List<String> columns, Consumer<EventSink> lines)
      throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 18)) {
      out.write((String.join(",", columns) + "\n").getBytes(UTF_8));
      lines.accept(
          (time, line, length) -> {
            try {
              out.write(line, 0, length);
              out.write('\n');
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
