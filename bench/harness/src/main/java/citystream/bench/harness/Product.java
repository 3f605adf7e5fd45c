package citystream.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls {@code ./citystream} as a user would. */
final class Product {
  private final Workspace workspace;
  private final @Nullable Path keptData;
  private @Nullable Path data;

  Product(Workspace workspace, @Nullable Path keptData) {
    this.workspace = workspace;
    this.keptData = keptData;
  }

  record Events(Path file, Path zones, long count) {}

  ProcessBuilder command(Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(workspace.root().resolve("citystream").toString());
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    ProcessBuilder program = workspace.program(command);
    // The peers have class archives too.
    program.environment().put("CITYSTREAM_CDS", "all");
    return program;
  }

  /** The launcher's own limits, stated again so that a claim about them cannot go stale. */
  static ProcessBuilder withHeap(String limit, ProcessBuilder command) {
    command
        .environment()
        .merge("CITYSTREAM_JAVA_OPTS", "-Xmx" + limit, (given, heap) -> given + " " + heap);
    return command;
  }

  Child start(ProcessBuilder command) throws IOException {
    return workspace.start("citystream " + command.command().get(1), command);
  }

  Child.Ended run(ProcessBuilder command) throws IOException, InterruptedException, SQLException {
    return start(command).await();
  }

  Events events(long count) throws IOException, InterruptedException, SQLException {
    Path file = generate(count, "events", "csv");
    return new Events(file, file.resolveSibling("made-up-zones.csv"), count);
  }

  Path trips(long count, String format) throws IOException, InterruptedException, SQLException {
    return generate(count, "trips", format);
  }

  /** Frees the disk of a generated file, unless it is to be kept. */
  void discard(Path file) throws IOException {
    if (keptData == null) {
      Files.delete(file);
    }
  }

  private Path generate(long count, String kind, String format)
      throws IOException, InterruptedException, SQLException {
    if (data == null) {
      data = keptData != null ? keptData.toAbsolutePath() : workspace.newFolder("data");
    }
    Path folder = data.resolve(kind + "-" + count);
    Path file = folder.resolve("made-up-taxi-" + kind + "." + format);
    // `generate` writes each file whole or not at all, and the zones last.
    if (!Files.exists(file) || !Files.exists(folder.resolve("made-up-zones.csv"))) {
      Section.say("generating " + Section.number(count) + " " + kind + " as " + format);
      run(command("generate", "--out", folder, "--" + kind, count, "--format", format));
    }
    return file;
  }
}
