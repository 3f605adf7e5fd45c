package citystream.reports;

import static citystream.reports.ReportCalls.call;
import static citystream.reports.ReportCalls.callCase;
import static citystream.reports.ReportCalls.sharedSparkMaster;
import static citystream.testing.Prerequisites.shared;
import static org.assertj.core.api.Assertions.assertThat;

import citystream.testing.Program;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReportsOnSparkIT {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("citystream.reports.ReportCalls#cases")
  void realFilesGiveTheExpectedBytesAndTheSameCounts(String name) throws IOException {
    Path output = folder.resolve("report.csv");
    Program.Result onSpark = callCase(name, "--output", output, "--master", sharedSparkMaster());
    onSpark.assertDone();
    assertThat(output).hasSameBinaryContentAs(shared("expected/" + name));
    assertThat(onSpark).isEqualTo(callCase(name, "--output", output));
  }

  @Test
  void aRefusalInATaskIsStillARefusal() throws IOException {
    Path input = folder.resolve("trips.csv");
    Files.writeString(input, MadeUpTrips.HEADER + "note," + MadeUpTrips.HEADER);
    Program.Result result =
        call("congested-area", "--input", input, "--output", "-", "--master", sharedSparkMaster());
    assertThat(result.err()).contains("a second header").hasLineCount(1);
    assertThat(result.status()).isEqualTo(2);
  }

  /** Hadoop's view file system stands in for HDFS: it too is reached only through Hadoop. */
  @Test
  void inputAndOutputMayBeOnAHadoopFileSystem() throws IOException {
    Configuration mounts = new Configuration();
    mounts.set("fs.viewfs.mounttable.reports.link./data", folder.toUri().toString());
    try (FileSystem cached = FileSystem.get(URI.create("viewfs://reports/"), mounts)) {
      String data = cached.getUri().resolve("/data").toString();
      Files.writeString(folder.resolve("a.csv"), MadeUpTrips.HEADER + "1,2022-03-01,,14.3,2.5\n");
      Files.writeString(folder.resolve("report.txt"), "earlier");
      call(
              "congested-area",
              "--input",
              data + "/*.csv",
              "--output",
              data + "/report.txt",
              "--master",
              sharedSparkMaster())
          .assertDone();
    }
    assertThat(folder.resolve("report.txt")).hasContent("2022/03/01,1,14.3");
    assertThat(folder).isDirectoryNotContaining("glob:**citystream-*");
  }
}
