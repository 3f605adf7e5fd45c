package citystream.bench.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A peer's JVM, with the care that the launcher gives ours: the same options, heap and collector,
 * and an archive of the classes that its first run loaded.
 */
final class Peer {
  private final Workspace workspace;
  private final String name;
  private final String mainClass;
  private final String classPath;
  private final Path folder;

  Peer(Workspace workspace, String module, String simpleName) throws IOException {
    this.workspace = workspace;
    name = simpleName;
    mainClass = "citystream.bench." + module + "." + simpleName;
    Path target = workspace.root().resolve("bench").resolve(module).resolve("target/quick");
    classPath =
        target.resolve("bench-" + module + ".jar")
            + File.pathSeparator
            + Files.readString(target.resolve("classpath.txt")).strip();
    folder = workspace.newFolder(module);
  }

  /** The first run is a warm-up: time only later ones. */
  Child start(Map<String, String> variables, Object... arguments)
      throws IOException, InterruptedException, SQLException {
    Path classes = folder.resolve("classes");
    Path archive = folder.resolve("archive.jsa");
    String useArchive = "-XX:SharedArchiveFile=" + archive;
    if (Files.exists(classes) && !Files.exists(archive)) {
      ProcessBuilder dump = java("-Xshare:dump", "-XX:SharedClassListFile=" + classes, useArchive);
      workspace.start("the class archive of " + name, dump).await();
    }
    ProcessBuilder program =
        java(
            "@" + workspace.root().resolve("launcher/jvm.options"),
            "-XX:+UseParallelGC",
            "-Djava.io.tmpdir=" + folder);
    List<String> command = program.command();
    command.addAll(
        Files.exists(archive)
            // With `on`, an unusable archive is an error and not a silent handicap.
            ? List.of(useArchive, "-Xshare:on")
            : List.of("-XX:DumpLoadedClassList=" + classes));
    command.add(mainClass);
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    program.environment().putAll(variables);
    return workspace.start(name, program);
  }

  Child.Ended run(Object... arguments) throws IOException, InterruptedException, SQLException {
    return start(Map.of(), arguments).await();
  }

  private ProcessBuilder java(String... options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Xmx1g");
    command.addAll(List.of(options));
    ProcessBuilder program = workspace.program(command);
    program.environment().put("CLASSPATH", classPath);
    return program;
  }
}
