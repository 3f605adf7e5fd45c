package citystream.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import citystream.errors.RefusedException;
import citystream.feeds.Feeds;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FileFormatTest {
  private static final byte[] TEXT = "LocationID,Borough\n1,North\n".getBytes(ISO_8859_1);

  static Stream<Arguments> archives() throws IOException {
    byte[] gnuTar = tar();
    System.arraycopy("ustar  \0".getBytes(ISO_8859_1), 0, gnuTar, 257, 8);
    return Stream.of(
        arguments("a tar archive", tar()),
        arguments("a tar archive", MemoryFile.gzip(tar())),
        arguments("a tar archive", MemoryFile.gzip(gnuTar)),
        arguments("a zip archive", zip()),
        arguments("a zip archive", MemoryFile.gzip(zip())),
        arguments("a 7z archive", "7z\274\257\047\034".getBytes(ISO_8859_1)),
        arguments("a RAR archive", "Rar!\032\007".getBytes(ISO_8859_1)),
        arguments("holds no text", MemoryFile.gzip(MemoryFile.gzip(TEXT))),
        arguments("holds no text", MemoryFile.gzip("PAR1".getBytes(ISO_8859_1))));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("archives")
  void anArchiveIsNamedAndNotReadAsText(String cause, byte[] bytes) {
    assertThatThrownBy(() -> Table.open(new MemoryFile(bytes), Feeds.named("taxi").lookupForm()))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll(cause, "unpack it");
  }

  private static byte[] tar() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream archive = new TarArchiveOutputStream(bytes)) {
      TarArchiveEntry entry = new TarArchiveEntry("zones.csv");
      entry.setSize(TEXT.length);
      archive.putArchiveEntry(entry);
      archive.write(TEXT);
      archive.closeArchiveEntry();
    }
    return bytes.toByteArray();
  }

  private static byte[] zip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream archive = new ZipOutputStream(bytes)) {
      archive.putNextEntry(new ZipEntry("zones.csv"));
      archive.write(TEXT);
    }
    return bytes.toByteArray();
  }
}
