package citystream.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import citystream.testing.Prerequisites;
import citystream.testing.Program;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleaseIT {
  @Test
  void theArchiveRunsWhereverItIsUnpacked(@TempDir Path folder) throws IOException {
    Path unpacked = Files.createDirectory(folder.resolve("my programs"));
    try (DirectoryStream<Path> releases = Files.newDirectoryStream(Path.of("target"), "*.tar.gz")) {
      String archive = releases.iterator().next().toAbsolutePath().toString();
      Path tar = Prerequisites.program("tar");
      Program.run(Map.of(), tar, "-xzf", archive, "--strip-components=1", "-C", unpacked.toString())
          .assertDone();
    }
    MadeUpTaxis taxis = new MadeUpTaxis(folder);

    Program.run(
            Map.of("CITYSTREAM_CDS", "off"),
            unpacked.resolve("citystream"),
            "run",
            "--input=" + taxis.events,
            "--lookup=" + taxis.zones,
            "--out=" + folder.resolve("out"))
        .assertDone();

    taxis.assertExported(folder.resolve("out"));
    assertThat(Program.run(Map.of(), unpacked.resolve("citystream"), "--version").out())
        .matches("citystream \\d+\\.\\d+\\.\\d+\\n");
    assertThat(unpacked.resolve("target")).doesNotExist();
  }
}
